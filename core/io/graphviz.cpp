#include "core/io/graphviz.hpp"

#include "core/io/text_table.hpp"

#include <QProcess>

namespace batchnet {

// Graphviz reads escapes and entities even in a plain label.
std::string dotText(std::string_view text) {
    std::string label = "\"";
    for (std::size_t from = 0; from <= text.size();) {
        const std::size_t end = std::min(text.find('\n', from), text.size());
        for (const char c : printable(text.substr(from, end - from))) {
            label += c == '"' || c == '\\' ? "\\" : "";
            label += c == '&' ? "&amp;" : std::string(1, c);
        }
        label += end < text.size() ? "\\n" : "\"";
        from = end + 1;
    }
    return label;
}

std::string dotLabel(std::string_view text) {
    return "label=" + dotText(text);
}

std::optional<std::string> runDot(const std::string& graph, const Budget& budget) {
    QProcess dot;
    dot.setStandardErrorFile(QProcess::nullDevice());
    dot.start("dot", {"-Tplain"});
    if (!dot.waitForStarted()) {
        return std::nullopt;
    }
    dot.write(graph.data(), std::ssize(graph));
    dot.closeWriteChannel();
    constexpr int pollMilliseconds = 50;
    while (dot.state() != QProcess::NotRunning && !dot.waitForFinished(pollMilliseconds)) {
        if (budget.spent()) {
            dot.kill();
        }
    }
    const bool succeeded = dot.exitStatus() == QProcess::NormalExit && dot.exitCode() == 0;
    return succeeded ? std::optional(dot.readAllStandardOutput().replace("\\\n", "").toStdString())
                     : std::nullopt;
}

} // namespace batchnet

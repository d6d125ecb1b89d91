#include "ui/document/text.hpp"

#include <fmt/core.h>

#include <cctype>
#include <cmath>

namespace batchnet::ui {

QString qt(std::string_view text) {
    return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QString pathText(const std::filesystem::path& path) {
    return QString::fromStdU16String(path.generic_u16string());
}

std::filesystem::path pathOf(const QString& text) {
    return text.toStdU16String();
}

QString plainTip(const QString& text) {
    if (text.isEmpty()) {
        return {};
    }
    return "<p style='white-space:pre-wrap'>" + text.toHtmlEscaped() + "</p>";
}

QString plainCaption(QString text) {
    return text.replace('&', "&&").replace('\t', ' ');
}

std::string rounded(double value) {
    return fmt::format("{}", std::round(value * 1000) / 1000);
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
    if (count != 1 && !many.empty()) {
        return fmt::format("{} {}", count, many);
    }
    return fmt::format("{} {}{}", count, one, count == 1 ? "" : "s");
}

std::string capitalised(std::string_view word) {
    std::string text(word);
    if (!text.empty()) {
        text[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(text[0])));
    }
    return text;
}

} // namespace batchnet::ui

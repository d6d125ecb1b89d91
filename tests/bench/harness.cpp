#include "tests/bench/harness.hpp"

#include "core/io/files.hpp"
#include "core/search/budget.hpp"
#include "tests/support/paths.hpp"

#include <QProcess>
#include <QTemporaryDir>

#include <algorithm>

namespace batchnet::bench {
namespace {

int missed = 0;

} // namespace

// GNU time reads the peak size. Asked from here, the system would count this process's own too.
Timing timeOf(const Arguments& command, const std::string& folder, int runs) {
    const QTemporaryDir scratch;
    const QString output = scratch.filePath("output");
    const QString size = scratch.filePath("size");
    QStringList arguments{"-q", "-f%M", "-o", size};
    std::ranges::transform(command, std::back_inserter(arguments), QString::fromStdString);

    std::vector<double> times;
    for (int run = 0; run < runs; ++run) {
        QProcess process;
        process.setWorkingDirectory(folder.c_str());
        process.setStandardOutputFile(output);
        const Budget clock;
        process.start("time", arguments);
        process.waitForFinished(-1);
        times.push_back(clock.elapsed().count());
        if (process.exitCode() != 0) {
            throw std::runtime_error(process.readAllStandardError().toStdString());
        }
    }
    std::ranges::sort(times);
    return {times[times.size() / 2], std::stod(readFile(size.toStdString())) * 1024 / 1e6,
            readFile(output.toStdString())};
}

Measurement measure(Arguments arguments, int runs) {
    arguments.insert(arguments.begin(), (test::programDir() / "batchnet").string());
    arguments.emplace_back("--json");
    const Timing timing = timeOf(arguments, test::sourceDir().string(), runs);
    return {timing.seconds, timing.megabytes, nlohmann::json::parse(timing.output)};
}

std::string mark(bool met) {
    missed += met ? 0 : 1;
    return met ? "" : " MISSED";
}

int missedCount() {
    return missed;
}

} // namespace batchnet::bench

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
Measurement measure(Arguments arguments, int runs) {
    const QTemporaryDir scratch;
    const QString output = scratch.filePath("output");
    const QString size = scratch.filePath("size");
    QStringList command{"-q", "-f%M", "-o", size, (test::programDir() / "batchnet").c_str()};
    arguments.emplace_back("--json");
    std::ranges::transform(arguments, std::back_inserter(command), QString::fromStdString);

    std::vector<double> times;
    for (int run = 0; run < runs; ++run) {
        QProcess process;
        process.setWorkingDirectory(test::sourceDir().c_str());
        process.setStandardOutputFile(output);
        const Budget clock;
        process.start("time", command);
        process.waitForFinished(-1);
        times.push_back(clock.elapsed().count());
        if (process.exitCode() != 0) {
            throw std::runtime_error(process.readAllStandardError().toStdString());
        }
    }
    std::ranges::sort(times);
    return {times[times.size() / 2], std::stod(readFile(size.toStdString())) * 1024 / 1e6,
            nlohmann::json::parse(readFile(output.toStdString()))};
}

std::string mark(bool met) {
    missed += met ? 0 : 1;
    return met ? "" : " MISSED";
}

int missedCount() {
    return missed;
}

} // namespace batchnet::bench

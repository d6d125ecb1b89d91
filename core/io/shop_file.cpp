#include "core/io/shop_file.hpp"

#include "core/base/text.hpp"
#include "core/io/csv.hpp"
#include "core/io/endings.hpp"
#include "core/plant/limits.hpp"
#include "core/plant/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace batchnet {
namespace {

enum class ShopFormat { Classic, Flexible };

constexpr int maxMachines = 100'000;

struct ShopLine {
    int number = 0;
    std::vector<std::string> words;
};

struct MachineTime {
    int machine = 0;
    Time duration;
};

/// Each operation has one or more alternatives.
using ShopJob = std::vector<std::vector<MachineTime>>;

/// Only comments can be other than ASCII, so their encoding does not matter.
std::string shopText(std::string_view bytes, const std::string& file) {
    std::string plain(bytes);
    if (bytes.find('\0') == std::string_view::npos) {
        std::ranges::replace_if(plain, [](unsigned char c) { return c >= 0x80; }, ' ');
    }
    Problems ignored;
    return decodeText(plain, file, ignored);
}

/// The lines that have more than a comment.
std::vector<ShopLine> shopLinesOf(std::string_view text) {
    std::vector<ShopLine> lines;
    int number = 0;
    for (const std::string_view line : split(text, '\n')) {
        ++number;
        if (const std::string content = tidy(line.substr(0, line.find('#'))); !content.empty()) {
            const std::vector<std::string_view> words = split(content, ' ');
            lines.push_back({number, {words.begin(), words.end()}});
        }
    }
    return lines;
}

std::optional<ShopFormat> formatOfEnding(const std::filesystem::path& file) {
    const std::string ending = endingOf(file);
    if (ending == ".fjs" || ending == ".fjsp") {
        return ShopFormat::Flexible;
    }
    return ending == ".jsp" || ending == ".jss" ? std::optional(ShopFormat::Classic) : std::nullopt;
}

std::optional<int> wholeOf(std::string_view word) {
    int value = 0;
    const auto error = std::from_chars(word.data(), word.data() + word.size(), value).ec;
    return isDigits(word) && error == std::errc() ? std::optional(value) : std::nullopt;
}

/// Reads the jobs in one format. A job may go on over several lines, but ends with one.
class JobScanner {
public:
    JobScanner(std::span<const ShopLine> lines, int machines, std::string file)
        : lines_(lines), machines_(machines), file_(std::move(file)) {}

    std::vector<ShopJob> read(ShopFormat format, int count) {
        wraps_ = std::ssize(lines_) > count;
        std::vector<ShopJob> jobs;
        for (job_ = 1; job_ <= count; ++job_, ++line_, word_ = 0) {
            if (line_ == lines_.size()) {
                fail(fmt::format("The file ends after {} of its {} jobs.", job_ - 1, count),
                     "Add the missing lines, or correct the number of jobs in the first line.");
            }
            jobs.push_back(format == ShopFormat::Classic ? classicJob() : flexibleJob());
            if (!atEndOfLine()) {
                fail(fmt::format("Job {} has numbers left over after its {} operations.", job_,
                                 jobs.back().size()),
                     "Check the job's counts, and the number of machines in the first line.");
            }
        }
        if (line_ < lines_.size()) {
            fail(fmt::format("The file goes on after its {} jobs.", count),
                 "Delete the rest, or correct the number of jobs in the first line.");
        }
        return jobs;
    }

    int firstMachine(ShopFormat format) const {
        return usesZero_ || (!usesLast_ && format == ShopFormat::Classic) ? 0 : 1;
    }

private:
    [[noreturn]] void fail(std::string cause, std::string remedy) const {
        const int row = lines_.empty() ? 0 : lines_[std::min(line_, lines_.size() - 1)].number;
        throw InputError(Problem{
            .file = file_, .row = row, .cause = std::move(cause), .remedy = std::move(remedy)});
    }

    bool atEndOfLine() const { return word_ == lines_[line_].words.size(); }

    const std::string& take(std::string_view what) {
        if (atEndOfLine()) {
            if (!wraps_ || line_ + 1 == lines_.size()) {
                fail(fmt::format("Job {} ends where {} should follow.", job_, what),
                     "Complete the line, or correct its counts.");
            }
            ++line_;
            word_ = 0;
        }
        return lines_[line_].words[word_++];
    }

    int takeWhole(std::string_view what, int least, int most) {
        const std::string& word = take(what);
        const std::optional<int> value = wholeOf(word);
        if (!value || *value < least || *value > most) {
            fail(fmt::format("Job {} has {} where {} should be.", job_, inQuotes(word), what),
                 fmt::format("Write a whole number from {} to {}.", least, withCommas(most)));
        }
        return *value;
    }

    MachineTime takePair() {
        const int machine = takeWhole("a machine", 0, machines_);
        usesZero_ |= machine == 0;
        usesLast_ |= machine == machines_;
        if (usesZero_ && usesLast_) {
            fail(fmt::format("The file names machine 0 and machine {0}, but has only {0}.",
                             machines_),
                 "Count the machines either from 0 or from 1, or correct the first line.");
        }
        const std::string& word = take("a duration");
        try {
            return {machine, parseTime(word)};
        } catch (BadCell& fault) {
            fail(fmt::format("Job {} has a bad duration: {}", job_, fault.cause),
                 std::move(fault.remedy));
        }
    }

    ShopJob classicJob() {
        ShopJob job;
        while (std::ssize(job) < machines_) {
            job.push_back({takePair()});
        }
        return job;
    }

    ShopJob flexibleJob() {
        ShopJob job;
        for (int left = takeWhole("the number of operations", 1, limits::operationsInBatch);
             left > 0; --left) {
            std::vector<MachineTime>& operation = job.emplace_back();
            std::set<int> seen;
            for (int more = takeWhole("a number of alternatives", 1, machines_); more > 0; --more) {
                const MachineTime& added = operation.emplace_back(takePair());
                if (!seen.insert(added.machine).second) {
                    fail(fmt::format("Operation {} of job {} names machine {} twice.", job.size(),
                                     job_, added.machine),
                         "Name each alternative once.");
                }
            }
        }
        return job;
    }

    std::span<const ShopLine> lines_;
    int machines_;
    std::string file_;
    std::size_t line_ = 0;
    std::size_t word_ = 0;
    int job_ = 0;
    bool wraps_ = false;
    bool usesZero_ = false;
    bool usesLast_ = false;
};

void addRow(Table& table, std::vector<std::string> cells) {
    table.rows.push_back({static_cast<int>(table.rows.size()) + 2, std::move(cells)});
}

Tables tablesOfShop(std::span<const ShopJob> jobs, int first, int machines,
                    const std::string& file) {
    Table resources{"resources", file, {"resource"}};
    Table recipes{"recipes", file, {"item", "operation", "duration", "resources"}};
    Table orders{"orders", file, {"order", "item", "quantity"}};
    for (int machine = first; machine < first + machines; ++machine) {
        addRow(resources, {fmt::format("M{}", machine)});
    }
    for (const ShopJob& job : jobs) {
        const std::string name = fmt::format("J{}", orders.rows.size() + 1);
        addRow(orders, {name, name, "1"});
        for (std::size_t i = 0; i < job.size(); ++i) {
            std::vector<std::string> durations;
            std::vector<std::string> units;
            for (const MachineTime& alternative : job[i]) {
                durations.push_back(alternative.duration.toString());
                units.push_back(fmt::format("M{}", alternative.machine));
            }
            if (durations.size() == 3 && (durations[0].size() == 4 || durations[2].size() == 4)) {
                durations[1] += isDigits(durations[1]) ? ".0" : ""; // Not a date: 10/9.0/2013.
            }
            addRow(recipes,
                   {name, fmt::format("O{}", i + 1), join(durations, "/"), join(units, "/")});
        }
    }
    return {std::move(resources), std::move(recipes), std::move(orders)};
}

struct ShopSize {
    int jobs = 0;
    int machines = 0;
    bool hasFlexibility = false;
};

ShopSize sizeOfShop(std::span<const ShopLine> lines, const std::string& file) {
    ShopSize size;
    if (!lines.empty() && (lines[0].words.size() == 2 || lines[0].words.size() == 3)) {
        const std::vector<std::string>& words = lines[0].words;
        size = {wholeOf(words[0]).value_or(0), wholeOf(words[1]).value_or(0), words.size() == 3};
    }
    if (size.jobs < 1 || size.machines < 1 || size.machines > maxMachines) {
        throw InputError(Problem{
            .file = file,
            .row = lines.empty() ? 0 : lines[0].number,
            .cause = "A shop file must start with its numbers of jobs and machines.",
            .remedy = "Write them as in \"10 6\", with 1 to 100,000 machines, and start any "
                      "comment with #."});
    }
    return size;
}

} // namespace

bool isShopFile(const std::filesystem::path& file, std::string_view bytes) {
    if (formatOfEnding(file)) {
        return true;
    }
    try {
        const std::vector<ShopLine> lines = shopLinesOf(shopText(bytes, {}));
        return !lines.empty() && lines[0].words.size() > 1 && isDigits(lines[0].words[0]) &&
               isDigits(lines[0].words[1]);
    } catch (const InputError&) {
        return false;
    }
}

Tables parseShop(std::string_view bytes, const std::filesystem::path& file) {
    const std::vector<ShopLine> lines = shopLinesOf(shopText(bytes, file.string()));
    const ShopSize size = sizeOfShop(lines, file.string());
    const std::span<const ShopLine> body = std::span(lines).subspan(1);
    const auto readAs = [&](ShopFormat format) {
        JobScanner scanner(body, size.machines, file.string());
        const std::vector<ShopJob> jobs = scanner.read(format, size.jobs);
        return tablesOfShop(jobs, scanner.firstMachine(format), size.machines, file.string());
    };
    if (size.hasFlexibility) {
        return readAs(ShopFormat::Flexible);
    }
    const auto fitting = [&](ShopFormat format) -> std::optional<Tables> {
        try {
            return readAs(format);
        } catch (const InputError&) {
            return std::nullopt;
        }
    };
    // A classic job has a pair for each machine, which tells whose error to report.
    const auto fullLines = std::ranges::count_if(
        body, [&](const ShopLine& line) { return std::ssize(line.words) == 2L * size.machines; });
    const ShopFormat likely = formatOfEnding(file).value_or(
        2 * fullLines >= std::ssize(body) ? ShopFormat::Classic : ShopFormat::Flexible);
    std::optional<Tables> classic = fitting(ShopFormat::Classic);
    std::optional<Tables> flexible = fitting(ShopFormat::Flexible);
    if (classic && flexible && !formatOfEnding(file)) {
        throw InputError(Problem{
            .file = file.string(),
            .cause = "The numbers make sense both as a job shop and as a flexible job shop.",
            .remedy = "End the file's name with .jsp for the first, or .fjs for the second."});
    }
    if (classic.has_value() == flexible.has_value()) {
        return readAs(likely);
    }
    return classic ? std::move(*classic) : std::move(*flexible);
}

} // namespace batchnet

#include "core/continuous/statements.hpp"

#include "core/base/text.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace batchnet {
namespace {

bool startsName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
}

bool continuesName(char c) {
    return startsName(c) || (c >= '0' && c <= '9');
}

/// Trimmed, and still at its place in the text where nothing is left.
std::string_view inner(std::string_view part) {
    return trim(part).empty() ? part.substr(0, 0) : trim(part);
}

struct StopPhrase {
    std::array<std::string_view, 3> verbs;
    StopKind by;
    StopKind to;
};

constexpr auto stopPhrases = std::to_array<StopPhrase>({
    {{"falls", "drops", "decreases"}, StopKind::FallsBy, StopKind::FallsTo},
    {{"rises", "grows", "increases"}, StopKind::RisesBy, StopKind::RisesTo},
    {{"changes"}, StopKind::ChangesBy, StopKind::Reaches},
});

constexpr const char* stopAdvice =
    "Write a comparison such as x <= 0.2, or x falls by, rises by, changes by, falls to, rises to "
    "or reaches a value.";

class StatementReader {
public:
    StatementReader(std::string_view text, std::string_view line) : text_(text), rest_(line) {}

    Statement read() {
        const std::string_view word = takeName();
        const std::string keyword = foldCase(word);
        const bool defines = rest_.find_first_of("='") == 0 || rest_.starts_with("(0)");
        if (word.empty()) {
            refuse(rest_, "A line must start with a name.",
                   "Names have the letters a to z, digits and _. A remark starts with #.");
        }
        if (!defines && keyword == "stop") {
            return readStop(word);
        }
        if (!defines && keyword == "output") {
            return readOutput();
        }
        if (keyword == "amount" && takeWord("from")) {
            return readAmounts(word);
        }
        return readDefinition(word);
    }

private:
    [[noreturn]] void refuse(std::string_view place, std::string cause, std::string remedy) const {
        throw InputError(faultAt(text_, place, std::move(cause), std::move(remedy)));
    }

    void skipTo(const char* end) { rest_ = inner(rest_.substr(end - rest_.data())); }

    bool takeSign(std::string_view sign) {
        const bool found = rest_.starts_with(sign);
        skipTo(rest_.data() + (found ? sign.size() : 0));
        return found;
    }

    std::string_view nextName() const {
        return rest_.empty() || !startsName(rest_.front())
                   ? rest_.substr(0, 0)
                   : std::string_view(rest_.begin(),
                                      std::ranges::find_if_not(rest_, continuesName));
    }

    std::string_view takeName() {
        const std::string_view name = nextName();
        skipTo(name.end());
        return name;
    }

    bool takeWord(std::string_view word) {
        return foldCase(nextName()) == word && !takeName().empty();
    }

    /// What stands before `part`, after which reading goes on.
    std::string_view takeUpTo(std::string_view part) {
        const std::string_view before = inner({rest_.begin(), part.begin()});
        skipTo(part.end());
        return before;
    }

    Statement readDefinition(std::string_view name) {
        Statement statement{.name = name};
        if (takeSign("'") || takeSign("’")) {
            statement.kind = Statement::Kind::Rate;
        } else if (name.size() > 1 && name[0] == 'd' && startsName(name[1]) && takeSign("/")) {
            if (!takeWord("dt")) {
                refuse(rest_, "A rate of change must be over time.", "Write it as dx/dt.");
            }
            statement = {Statement::Kind::Rate, name.substr(1)};
        } else if (takeSign("(")) {
            if (!takeSign("0") || !takeSign(")")) {
                refuse(rest_, "Only the value at time 0 can be given.", "Write it as x(0) = 1.");
            }
            statement.kind = Statement::Kind::Initial;
        }
        if (!takeSign("=")) {
            refuse(rest_, "An = is missing here.",
                   "A line reads k = 2, dx/dt = -k * x, x(0) = 1, stop when x < 0.5 or "
                   "output yield = x.");
        }
        statement.first = rest_;
        return statement;
    }

    Statement readOutput() {
        const std::string_view name = takeName();
        if (name.empty() || (!rest_.empty() && !rest_.starts_with('='))) {
            refuse(rest_, "An output needs a name and an =.", "Write it as output yield = x.");
        }
        return {Statement::Kind::Output, name, takeSign("=") ? rest_ : name};
    }

    Statement readAmounts(std::string_view word) {
        for (const std::string_view name : namesIn(rest_)) {
            if (foldCase(name) == "to") {
                const std::string_view least = takeUpTo(name);
                return {Statement::Kind::Amounts, word, least, rest_};
            }
        }
        refuse(rest_.substr(rest_.size()), "The greatest amount is missing.",
               "Write it as amount from 500 to 4500.");
    }

    /// Reads on past a phrase such as `falls by`, and gives what stands before it.
    bool takePhrase(Statement& statement) {
        for (const std::string_view name : namesIn(rest_)) {
            const std::string verb = foldCase(name);
            const auto* phrase = std::ranges::find_if(stopPhrases, [&](const StopPhrase& each) {
                return std::ranges::count(each.verbs, verb) > 0;
            });
            if (name.data() == rest_.data() || (phrase == stopPhrases.end() && verb != "reaches")) {
                continue;
            }
            statement.first = takeUpTo(name);
            if (phrase == stopPhrases.end()) {
                statement.stop = StopKind::Reaches;
            } else if (takeWord("by")) {
                statement.stop = phrase->by;
            } else if (takeWord("to") ||
                       takeWord(phrase->to == StopKind::FallsTo ? "below" : "above")) {
                statement.stop = phrase->to;
            } else {
                refuse(rest_, R"("by" or "to" is missing here.)", stopAdvice);
            }
            return true;
        }
        return false;
    }

    /// No step would land on an equality, so it is read as a crossing.
    bool takeEquality(Statement& statement) {
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            if (rest_[at] == '=' && std::string_view("<>!").find(rest_[at - 1]) == rest_.npos) {
                statement.first = takeUpTo(rest_.substr(at, 1));
                statement.stop = StopKind::Reaches;
                takeSign("=");
                return true;
            }
        }
        return false;
    }

    Statement readStop(std::string_view word) {
        if (!takeWord("when") && !takeWord("if")) {
            refuse(rest_, R"("when" is missing here.)", "Write it as stop when x falls by 0.1.");
        }
        const std::string_view whole = rest_;
        Statement statement{Statement::Kind::Stop, word, whole};
        if (takePhrase(statement) || takeEquality(statement)) {
            statement.second = rest_;
            if (const std::size_t joint = whole.find_first_of("&|"); joint != whole.npos) {
                refuse(whole.substr(joint), "Only comparisons by < and > can be joined.",
                       "Give each stop a line of its own. The first to be met ends the run.");
            }
        } else if (whole.find_first_of("<>") == whole.npos) {
            refuse(whole, "This is not a condition.", stopAdvice);
        }
        return statement;
    }

    std::string_view text_;
    std::string_view rest_; ///< Trimmed.
};

} // namespace

std::vector<Statement> statementsOf(std::string_view text) {
    std::vector<Statement> statements;
    Problems faults;
    for (std::string_view line : split(text, '\n')) {
        line = trim(line.substr(0, std::min(line.find('#'), line.find("//"))));
        line = trim(line.substr(0, line.size() - (line.ends_with(';') ? 1 : 0)));
        try {
            if (!line.empty()) {
                statements.push_back(StatementReader(text, line).read());
            }
        } catch (const InputError& error) {
            faults.push_back(error.problems().front());
        }
    }
    if (!faults.empty()) {
        throw InputError(std::move(faults));
    }
    return statements;
}

std::vector<std::string_view> namesIn(std::string_view expression) {
    std::vector<std::string_view> names;
    for (std::string_view rest = expression; !rest.empty();) {
        // A number takes its letters along, as in 2e3 or 2.e3.
        const bool isName = startsName(rest.front());
        const auto* end = std::ranges::find_if_not(
            rest, [&](char c) { return continuesName(c) || (c == '.' && !isName); });
        if (isName) {
            names.emplace_back(rest.begin(), end);
        }
        rest.remove_prefix(std::max<std::ptrdiff_t>(end - rest.begin(), 1));
    }
    return names;
}

Problem faultAt(std::string_view text, std::string_view place, std::string cause,
                std::string remedy) {
    const std::string_view before(text.begin(), place.begin());
    const std::string_view line = before.substr(before.rfind('\n') + 1);
    const auto characters =
        std::ranges::count_if(line, [](unsigned char c) { return (c & 0xc0U) != 0x80; });
    return {.row = static_cast<int>(std::ranges::count(before, '\n')) + 1,
            .column = std::to_string(characters + 1),
            .cause = std::move(cause),
            .remedy = std::move(remedy)};
}

} // namespace batchnet

#include "core/continuous/equations.hpp"

#include "core/base/text.hpp"
#include "core/net/amounts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace batchnet {
namespace {

using StatementKind = Statement::Kind;

constexpr std::size_t longestModel = 100'000;
constexpr std::size_t mostStatements = 500;

bool isFunction(std::string_view name) {
    static const std::string functions = Expression::functionNames();
    return std::ranges::count(split(functions, ','), foldCase(name)) > 0;
}

/// The left-hand side.
std::string subjectOf(const Statement& statement) {
    switch (statement.kind) {
    case StatementKind::Rate:
        return fmt::format("d{}/dt", statement.name);
    case StatementKind::Initial:
        return fmt::format("{}(0)", statement.name);
    case StatementKind::Stop:
        return "the stop condition";
    default:
        return std::string(statement.name);
    }
}

class EquationCompiler {
public:
    explicit EquationCompiler(std::string_view text) : text_(text) {}

    Equations compile() && {
        if (statements_.size() > mostStatements) {
            refuse(statements_[mostStatements].name,
                   fmt::format("A model has at most {} equations.", mostStatements),
                   "Make it smaller.");
        }
        forEachStatement([this](const Statement& statement) { declare(statement); });
        definitions_.resize(model_.names.size());
        model_.outputs.push_back(termOf("t", "time"));
        forEachStatement([this](const Statement& statement) { define(statement); });
        varies_.resize(2 * model_.names.size());
        varies_[Equations::timeSlot] = true;
        for (const Equations::Assignment& rate : model_.rates) {
            varies_[rate.slot] = true;
        }
        for (std::size_t slot = 0; slot < definitions_.size(); ++slot) {
            putInOrder(slot);
        }
        if (model_.stops.empty()) {
            refuse(text_.substr(text_.find_last_not_of(" \n") + 1), "The model never stops.",
                   "Add a line such as: stop when x falls by 0.1");
        }
        return std::move(model_);
    }

private:
    [[noreturn]] void refuse(std::string_view place, std::string cause, std::string remedy) const {
        throw InputError(faultAt(text_, place, std::move(cause), std::move(remedy)));
    }

    /// Throws what all the steps have thrown.
    void forEachStatement(const std::function<void(const Statement&)>& step) {
        Problems faults;
        for (const Statement& statement : statements_) {
            try {
                step(statement);
            } catch (const InputError& error) {
                faults.push_back(error.problems().front());
            }
        }
        if (!faults.empty()) {
            throw InputError(std::move(faults));
        }
    }

    const Statement* firstOf(StatementKind kind, std::string_view name) const {
        const auto found = std::ranges::find_if(statements_, [&](const Statement& each) {
            return each.kind == kind &&
                   (kind < StatementKind::Output ? each.name == name
                                                 : foldCase(each.name) == foldCase(name));
        });
        return found != statements_.end() ? &*found : nullptr;
    }

    std::size_t slotOf(std::string_view name) const {
        return std::ranges::find(model_.names, name) - model_.names.begin();
    }

    void declare(const Statement& statement) {
        const auto [kind, name] = std::pair(statement.kind, statement.name);
        if (const Statement* first = firstOf(kind, name);
            first != &statement && kind != StatementKind::Stop) {
            refuse(name,
                   fmt::format("{} is given on line {} already.", subjectOf(statement),
                               faultAt(text_, first->name, {}, {}).row),
                   "Remove one of the two.");
        }
        if (kind >= StatementKind::Output) {
            return;
        }
        if (slotOf(name) <= Equations::amountSlot || isFunction(name)) {
            refuse(name, inQuotes(name) + " has a meaning of its own.",
                   "Choose another name. t is the time, and amount what a run starts with.");
        }
        const bool hasRate = firstOf(StatementKind::Rate, name) != nullptr;
        if (kind == StatementKind::Relation && hasRate) {
            refuse(name, fmt::format("{} has a rate of change, so it cannot be set too.", name),
                   fmt::format("For its initial value, write {}(0) = ...", name));
        }
        if (kind == StatementKind::Initial && !hasRate) {
            refuse(name, fmt::format("{} has an initial value, but no rate of change.", name),
                   fmt::format("Add d{0}/dt = ..., or write {0} = ... for a constant.", name));
        }
        if (kind == StatementKind::Rate && firstOf(StatementKind::Initial, name) == nullptr &&
            firstOf(StatementKind::Relation, name) == nullptr) {
            refuse(name, fmt::format("{} has no initial value.", name),
                   fmt::format("Add a line {}(0) = ...", name));
        }
        if (kind != StatementKind::Initial) {
            model_.names.emplace_back(name);
        }
    }

    void define(const Statement& statement) {
        if (statement.kind == StatementKind::Amounts) {
            model_.amounts = {constantOf(statement.first), constantOf(statement.second)};
            return;
        }
        Equations::Term term = termOf(statement.first, subjectOf(statement));
        term.place = faultAt(text_, statement.first, {}, {});
        if (statement.kind == StatementKind::Stop) {
            Equations::Stop stop{statement.stop, term};
            if (stop.kind != StopKind::Holds) {
                stop.target = termOf(statement.second, term.subject);
                stop.target->place = faultAt(text_, statement.second, {}, {});
            }
            model_.stops.push_back(std::move(stop));
        } else if (statement.kind == StatementKind::Rate) {
            model_.rates.push_back({slotOf(statement.name), std::move(term)});
        } else if (statement.kind != StatementKind::Output) {
            definitions_[slotOf(statement.name)] = std::move(term);
        } else if (foldCase(statement.name) == "time") {
            model_.outputs.front() = std::move(term);
        } else {
            model_.outputs.push_back(std::move(term));
        }
    }

    double constantOf(std::string_view part) const {
        if (const auto names = namesIn(part); !names.empty()) {
            refuse(names.front(), "The amounts must be numbers.",
                   "Write them as amount from 500 to 4500.");
        }
        return termOf(part, {}).expression.evaluate({});
    }

    [[noreturn]] void refuseName(std::string_view name) const {
        const std::vector<std::string_view> known(model_.names.begin(), model_.names.end());
        const std::string word = foldCase(name);
        const std::string_view after(name.end(), text_.end());
        if (after.starts_with('(') && !after.starts_with("(0)")) {
            refuse(name, fmt::format("There is no function {}.", inQuotes(name)),
                   fmt::format("The functions are {}; a power is written x^2.",
                               Expression::functionNames()));
        }
        refuse(name,
               fmt::format("{} is not known; the nearest is {}.", inQuotes(name),
                           inQuotes(*nearestName(name, known))),
               word == "and" || word == "or"
                   ? "Join comparisons with && or ||, or give each stop a line of its own."
                   : fmt::format("Add a line {} = ..., or correct the name. Case counts; t is the "
                                 "time, and amount what a run starts with.",
                                 name));
    }

    /// An `Expression` ignores case, but T is not t, and x(0) is not x. So it gets other names.
    Equations::Term termOf(std::string_view part, std::string subject) const {
        constexpr std::string_view atStart = "(0)";
        if (part.empty()) {
            refuse(part, "A value is missing here.", "Write a number or an expression.");
        }
        std::string plain(part); // For the syntax, with everything at its place.
        std::vector<std::string> folded;
        std::string renamed;
        std::vector<std::string> aliases;
        std::vector<std::size_t> inputs;
        std::size_t copied = 0;
        for (const std::string_view name : namesIn(part)) {
            if (isFunction(name)) {
                continue;
            }
            if (slotOf(name) == model_.names.size()) {
                refuseName(name);
            }
            folded.push_back(foldCase(name));
            aliases.push_back(fmt::format("v{}", inputs.size()));
            inputs.push_back(slotOf(name));
            const std::size_t at = name.data() - part.data();
            renamed.append(part.substr(copied, at - copied)).append(aliases.back());
            copied = at + name.size();
            if (part.substr(copied).starts_with(atStart)) {
                inputs.back() += model_.names.size();
                plain.replace(copied, atStart.size(), atStart.size(), ' ');
                copied += atStart.size();
            }
        }
        renamed += part.substr(copied);
        using Views = std::vector<std::string_view>;
        if (const auto fault = faultIn(plain, Views(folded.begin(), folded.end()))) {
            refuse(part.substr(std::min(fault->position, part.size())), fault->cause,
                   fault->remedy);
        }
        try {
            return {Expression(renamed, Views(aliases.begin(), aliases.end())), std::move(inputs),
                    std::move(subject)};
        } catch (const InputError&) {
            refuse(part, "This expression is too long.", "Give parts of it names of their own.");
        }
    }

    void putInOrder(std::size_t slot) {
        if (!definitions_[slot]) {
            return;
        }
        if (const auto again = std::ranges::find(path_, slot); again != path_.end()) {
            refuseCycle({again, path_.end()});
        }
        path_.push_back(slot);
        const bool isState = varies_[slot];
        for (const std::size_t input : definitions_[slot]->inputs) {
            putInOrder(input % model_.names.size());
            varies_[slot] = varies_[slot] || varies_[input];
        }
        path_.pop_back();
        model_.start.push_back({slot, *std::exchange(definitions_[slot], std::nullopt)});
        if (varies_[slot] && !isState) {
            model_.relations.push_back(model_.start.back());
        }
    }

    [[noreturn]] void refuseCycle(std::span<const std::size_t> cycle) const {
        Problem fault = definitions_[cycle.front()]->place;
        std::vector<std::string> names;
        names.reserve(cycle.size() + 1);
        for (const std::size_t slot : cycle) {
            names.push_back(definitions_[slot]->subject);
        }
        names.push_back(names.front());
        fault.cause = fmt::format("These relations form a cycle: {}.", join(names, " needs "));
        fault.remedy = "Solve them for one of the names, or give one a differential equation.";
        throw InputError(std::move(fault));
    }

    std::string_view text_;
    std::vector<Statement> statements_ = statementsOf(text_);
    Equations model_{.names = {"t", "amount"}};
    std::vector<std::optional<Equations::Term>> definitions_; ///< By slot, until put in order.
    std::vector<bool> varies_;
    std::vector<std::size_t> path_;
};

} // namespace

Equations equationsOf(std::string_view text) {
    if (text.size() > longestModel) {
        throw InputError(
            Problem{.cause = fmt::format("A model has at most {} characters.", longestModel),
                    .remedy = "Make it smaller."});
    }
    return EquationCompiler(text).compile();
}

std::string withParameter(std::string_view text, std::string_view setting) {
    const std::size_t sign = setting.find('=');
    const std::string_view name = trim(setting.substr(0, sign));
    std::vector<std::string> known;
    for (const Statement& statement : statementsOf(text)) {
        if (statement.kind == StatementKind::Relation || statement.kind == StatementKind::Initial) {
            known.push_back(subjectOf(statement));
            if (known.back() == name && sign != std::string_view::npos) {
                return std::string(text).replace(statement.first.data() - text.data(),
                                                 statement.first.size(),
                                                 tidy(setting.substr(sign + 1)));
            }
        }
    }
    throw InputError(
        Problem{.cause = fmt::format("{} sets nothing that the model has.", inQuotes(setting)),
                .remedy = fmt::format("Write NAME=VALUE with one of {}.", join(known, ", "))});
}

} // namespace batchnet

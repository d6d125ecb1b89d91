#include "core/base/expression.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <limits>
#include <mutex>
#include <vector>

namespace batchnet {
namespace {

constexpr std::size_t longestExpression = 2000;

struct UnaryFunction {
    const char* name;
    mu::fun_type1 call;
};

constexpr auto unaryFunctions = std::to_array<UnaryFunction>({
    {"abs", [](double x) { return std::abs(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"ln", [](double x) { return std::log(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"round", [](double x) { return std::round(x); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
});

/// muparser's callbacks have no other way to tell.
thread_local bool dividedByZero = false;

double divide(double dividend, double divisor) {
    dividedByZero |= divisor == 0;
    return ratio(dividend, divisor);
}

double power(double base, double exponent) {
    dividedByZero |= base == 0 && exponent < 0;
    return std::pow(base, exponent);
}

struct BinaryOperator {
    const char* sign;
    mu::EOprtPrecedence precedence;
    mu::fun_type2 call;
};

// muparser's own operators would assign, make NaN of 0 / 0, and be reordered by its optimiser.
constexpr auto binaryOperators = std::to_array<BinaryOperator>({
    {"+", mu::prADD_SUB, [](double a, double b) { return a + b; }},
    {"-", mu::prADD_SUB, [](double a, double b) { return a - b; }},
    {"*", mu::prMUL_DIV, [](double a, double b) { return a * b; }},
    {"/", mu::prMUL_DIV, divide},
    {"^", mu::prPOW, power},
    {"<", mu::prCMP, [](double a, double b) { return a < b ? 1.0 : 0.0; }},
    {">", mu::prCMP, [](double a, double b) { return a > b ? 1.0 : 0.0; }},
    {"<=", mu::prCMP, [](double a, double b) { return a <= b ? 1.0 : 0.0; }},
    {">=", mu::prCMP, [](double a, double b) { return a >= b ? 1.0 : 0.0; }},
    {"==", mu::prCMP, [](double a, double b) { return a == b ? 1.0 : 0.0; }},
    {"!=", mu::prCMP, [](double a, double b) { return a != b ? 1.0 : 0.0; }},
    {"&&", mu::prLAND, [](double a, double b) { return a != 0 && b != 0 ? 1.0 : 0.0; }},
    {"||", mu::prLOR, [](double a, double b) { return a != 0 || b != 0 ? 1.0 : 0.0; }},
});

std::vector<std::string_view> allFunctions() {
    std::vector<std::string_view> names{"max", "min"};
    std::ranges::transform(unaryFunctions, std::back_inserter(names), &UnaryFunction::name);
    std::ranges::sort(names);
    return names;
}

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isWordCharacter(char c) {
    return isDigit(c) || (c >= 'a' && c <= 'z') || c == '_';
}

/// Finds the faults that muparser would accept, or would explain badly.
class Screen {
public:
    Screen(std::string_view text, std::span<const std::string_view> names)
        : text_(text), plain_(foldCase(text)), names_(names), used_(names.size()) {
        std::ranges::replace_if(
            plain_, [](char c) { return c == '\t' || c == '\n' || c == '\r'; }, ' ');
        if (trim(plain_).empty() || plain_.size() > longestExpression) {
            throw InputError(
                Problem{.cause = trim(plain_).empty()
                                     ? "The expression is empty."
                                     : fmt::format("The expression has more than {} characters.",
                                                   longestExpression),
                        .remedy = knownNames()});
        }
        while (at_ < plain_.size()) {
            step();
        }
        if (!brackets_.empty()) {
            refuse(brackets_.back().position, "this bracket is never closed", "Add a \")\".");
        }
    }

    const std::string& plain() const { return plain_; }
    const std::vector<bool>& used() const { return used_; }

    [[noreturn]] void refuse(std::size_t position, std::string_view cause,
                             std::string remedy) const {
        const std::size_t at = std::min(position, text_.size());
        throw ExpressionError(
            {.cause = fmt::format("At position {} of {}: {}.", at + 1, inQuotes(text_), cause),
             .remedy = std::move(remedy)},
            at, std::string(cause));
    }

private:
    struct Bracket {
        std::size_t position = 0;
        bool ofCall = false;
    };

    std::string knownNames() const {
        return fmt::format("The names are {}; the functions are {}.", join(names_, ", "),
                           Expression::functionNames());
    }

    void step() {
        const char c = plain_[at_];
        if (isDigit(c) || c == '.') {
            skipNumber();
        } else if (isWordCharacter(c)) {
            readName();
        } else if (std::ranges::any_of(binaryOperators, [&](const BinaryOperator& each) {
                       return each.sign[1] != 0 && plain_.compare(at_, 2, each.sign) == 0;
                   })) {
            at_ += 2;
        } else {
            readSign(c);
            ++at_;
        }
    }

    void skipNumber() {
        at_ = std::min(plain_.find_first_not_of("0123456789.", at_), plain_.size());
        const std::size_t digits = plain_.find_first_not_of("+-", at_ + 1);
        if (digits < plain_.size() && plain_[at_] == 'e' && isDigit(plain_[digits])) {
            at_ = digits;
        }
    }

    void readName() {
        const std::size_t start = at_;
        while (at_ < plain_.size() && isWordCharacter(plain_[at_])) {
            ++at_;
        }
        const std::string name = plain_.substr(start, at_ - start);
        std::vector<std::string_view> known = allFunctions();
        if (const auto found = std::ranges::find(names_, name); found != names_.end()) {
            used_[found - names_.begin()] = true;
        } else if (std::ranges::find(known, name) != known.end()) {
            const std::size_t bracket = plain_.find_first_not_of(' ', at_);
            if (bracket == std::string::npos || plain_[bracket] != '(') {
                refuse(start, inQuotes(name) + " is a function",
                       "Put what it works on in brackets after it.");
            }
            // muparser wants the bracket straight after the name.
            std::swap(plain_[at_], plain_[bracket]);
            brackets_.push_back({bracket, true});
            ++at_;
        } else {
            known.insert(known.begin(), names_.begin(), names_.end());
            refuse(start,
                   fmt::format("{} is not known; the nearest is {}",
                               inQuotes(text_.substr(start, name.size())),
                               inQuotes(*nearestName(name, known))),
                   knownNames());
        }
    }

    void readSign(char c) {
        if (c == '(') {
            brackets_.push_back({at_});
        } else if (c == ')') {
            if (brackets_.empty()) {
                refuse(at_, "this bracket was never opened", "Remove it, or add a \"(\".");
            }
            brackets_.pop_back();
        } else if (c == '=') {
            refuse(at_, "an expression cannot assign a value", "To compare, write ==.");
        } else if (c == ',' && (brackets_.empty() || !brackets_.back().ofCall)) {
            refuse(at_, "a comma makes a list, but an expression has one value",
                   "Write decimals with a point, as in 1.5.");
        } else if (std::string_view(" ,+-*/^<>?:").find(c) == std::string_view::npos) {
            refuse(at_, "this character has no meaning in an expression",
                   "The signs are + - * / ^ < <= > >= == != && || ? : and round brackets.");
        }
    }

    std::string_view text_;
    std::string plain_; ///< What muparser gets. Positions in it are those of `text_`.
    std::span<const std::string_view> names_;
    std::vector<bool> used_;
    std::vector<Bracket> brackets_;
    std::size_t at_ = 0;
};

[[noreturn]] void explain(const mu::ParserError& error, const Screen& screen) {
    // For what it cannot read at all, muparser gives the rest of the text.
    const std::string token(split(trim(error.GetToken()), ' ').front());
    const std::string& text = screen.plain();
    // muparser gives the position before some tokens and after others.
    const std::size_t near = error.GetPos() < 0 ? text.size() : error.GetPos();
    const std::size_t position = token.empty() ? near : std::min(text.rfind(token, near), near);
    switch (error.GetCode()) {
    case mu::ecUNEXPECTED_EOF:
        screen.refuse(text.size(), "the expression ends too soon", "Add a name or a number.");
    case mu::ecTOO_MANY_PARAMS:
    case mu::ecTOO_FEW_PARAMS:
        screen.refuse(position, inQuotes(token) + " has the wrong number of values",
                      "Give min and max one or more, and every other function one.");
    case mu::ecMISSING_ELSE_CLAUSE:
    case mu::ecMISPLACED_COLON:
    case mu::ecUNEXPECTED_CONDITIONAL:
        screen.refuse(std::min(text.find_first_of("?:"), position), "the choice is not complete",
                      "Write it as condition ? value : other value.");
    default:
        if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN && isDigit(token[0])) {
            screen.refuse(position, inQuotes(token) + " is no number, or too large",
                          "Write numbers as in 12, 1.5 or 2e3.");
        }
        screen.refuse(position, (token.empty() ? "this" : inQuotes(token)) + " cannot stand here",
                      "Put one sign, such as + or *, between any two values.");
    }
}

} // namespace

class Expression::Program {
public:
    Program(const Screen& screen, std::span<const std::string_view> names)
        : used_(screen.used()), values_(names.size()) {
        parser_.EnableBuiltInOprt(false);
        for (const auto& [sign, precedence, call] : binaryOperators) {
            parser_.DefineOprt(sign, call, precedence,
                               precedence == mu::prPOW ? mu::oaRIGHT : mu::oaLEFT);
        }
        for (const auto& [name, call] : unaryFunctions) {
            parser_.DefineFun(name, call);
        }
        for (std::size_t i = 0; i < names.size(); ++i) {
            parser_.DefineVar(std::string(names[i]), &values_[i]);
        }
        parser_.SetExpr(screen.plain());
        parser_.Eval(); // The first evaluation parses.
    }

    bool uses(std::size_t name) const { return used_[name]; }

    double evaluate(std::span<const double> values) {
        assert(values.size() == values_.size());
        const std::scoped_lock lock(mutex_);
        std::ranges::copy(values, values_.begin());
        return parser_.Eval();
    }

private:
    std::vector<bool> used_;
    std::mutex mutex_; ///< A parser evaluates on a stack of its own.
    std::vector<double> values_;
    mu::Parser parser_;
};

Expression::Expression(std::string_view text, std::span<const std::string_view> names) {
    const Screen screen(text, names);
    try {
        program_ = std::make_shared<Program>(screen, names);
    } catch (const mu::ParserError& error) {
        explain(error, screen);
    }
}

bool Expression::uses(std::size_t name) const {
    return program_->uses(name);
}

double Expression::evaluate(std::span<const double> values) const {
    return program_->evaluate(values);
}

std::optional<double> Expression::evaluateStrictly(std::span<const double> values) const {
    dividedByZero = false;
    const double value = evaluate(values);
    return dividedByZero ? std::nullopt : std::optional(value);
}

std::string Expression::functionNames() {
    return join(allFunctions(), ", ");
}

double ratio(double dividend, double divisor) {
    if (divisor == 0 && !std::isnan(dividend)) {
        return dividend == 0 ? 0 : std::copysign(std::numeric_limits<double>::infinity(), dividend);
    }
    return dividend / divisor;
}

} // namespace batchnet

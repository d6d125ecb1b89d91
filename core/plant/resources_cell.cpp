#include "core/plant/resources_cell.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr std::size_t npos = std::string_view::npos;

int nestingChange(char c) {
    return c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
}

/// Whether every bracket is closed by one of its kind, and none lies too deep.
bool isBalanced(std::string_view text) {
    std::string expected;
    for (const char c : text) {
        if (nestingChange(c) > 0) {
            expected += c == '(' ? ')' : ']';
        } else if (nestingChange(c) < 0) {
            if (!expected.ends_with(c)) {
                return false;
            }
            expected.pop_back();
        }
        if (expected.size() > limits::brackets) {
            return false;
        }
    }
    return expected.empty();
}

/// The position of the bracket that closes the one that balanced `text` starts with.
std::size_t closingBracket(std::string_view text) {
    std::size_t at = 0;
    for (int depth = 1; depth > 0;) {
        depth += nestingChange(text[++at]);
    }
    return at;
}

std::vector<std::string_view> splitOutsideBrackets(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        depth += nestingChange(text[at]);
        if (depth == 0 && text[at] == separator) {
            parts.push_back(trim(text.substr(start, at - start)));
            start = at + 1;
        }
    }
    parts.push_back(trim(text.substr(start)));
    return parts;
}

/// What follows the multiplication sign that `text` starts with, if it starts with one.
std::optional<std::string_view> afterTimes(std::string_view text) {
    text = trim(text);
    for (const std::string_view sign : {"x", "X", "\u00d7", "*"}) {
        if (text.starts_with(sign)) {
            return trim(text.substr(sign.size()));
        }
    }
    return std::nullopt;
}

/// `2 x R1` as `2` and `R1`.
struct Product {
    std::string_view factor;
    std::string_view rest;
};

std::optional<Product> productOf(std::string_view text) {
    const std::size_t end = std::min(text.find_first_not_of("-.0123456789"), text.size());
    const std::optional<std::string_view> rest = afterTimes(text.substr(end));
    return end > 0 && rest ? std::optional(Product{text.substr(0, end), *rest}) : std::nullopt;
}

WrittenAlternatives multiplied(WrittenAlternatives alternatives, int factor) {
    for (std::vector<WrittenDemand>& demands : alternatives) {
        for (WrittenDemand& demand : demands) {
            demand.amount = parseAmount(std::to_string(std::int64_t{demand.amount} * factor));
        }
    }
    return alternatives;
}

/// Removes a leading `[R]` or `[R_3]`, and returns `R`.
std::string takeLabel(std::string_view& text) {
    if (!text.starts_with('[')) {
        return {};
    }
    const std::size_t close = closingBracket(text);
    std::string_view label = trim(text.substr(1, close - 1));
    if (const std::size_t mark = label.rfind('_');
        mark != npos && isDigits(label.substr(mark + 1))) {
        label = trim(label.substr(0, mark));
    }
    if (label.empty() || label.find_first_of("()[],/") != npos) {
        throw BadCell{fmt::format("{} is not a label.", inQuotes(text.substr(0, close + 1))),
                      "Write one word in the square brackets and the units after them, as in "
                      "[R](R1/R2)."};
    }
    text = trim(text.substr(close + 1));
    return std::string(label);
}

/// Removes a leading `(3 x 1) x`, and returns its batches and the amount for each.
std::optional<std::pair<int, int>> takeLot(std::string_view& text) {
    if (!text.starts_with('(')) {
        return std::nullopt;
    }
    const std::size_t close = closingBracket(text);
    const std::optional<Product> lot = productOf(trim(text.substr(1, close - 1)));
    const std::optional<std::string_view> rest = afterTimes(text.substr(close + 1));
    if (!lot || !rest) {
        return std::nullopt;
    }
    text = *rest;
    return std::pair(parseAmount(lot->factor), parseAmount(lot->rest));
}

class TermParser {
public:
    explicit TermParser(const Names<ResourceId>& resources) : resources_(resources) {}

    WrittenTerm term(std::string_view text) const {
        WrittenTerm term{.label = takeLabel(text)};
        const auto lot = takeLot(text);
        term.alternatives = choice(text);
        if (lot) {
            term.lot = lot->first;
            term.alternatives = multiplied(std::move(term.alternatives), lot->second);
        }
        return term;
    }

private:
    /// `a/b/c`
    WrittenAlternatives choice(std::string_view text) const {
        WrittenAlternatives alternatives;
        for (const std::string_view part : splitOutsideBrackets(text, '/')) {
            std::ranges::move(counted(part), std::back_inserter(alternatives));
        }
        return alternatives;
    }

    /// `2 x a`, or `a`
    WrittenAlternatives counted(std::string_view text) const {
        const std::optional<Product> product = productOf(text);
        if (!product || resources_.find(text)) {
            return single(text);
        }
        WrittenAlternatives alternatives = single(product->rest);
        if (alternatives.size() > 1) {
            throw BadCell{
                fmt::format("{} is ambiguous: it may or may not mix the units.", inQuotes(text)),
                "Write 2 x A/2 x B for two of one kind, or A/B, A/B for any two."};
        }
        return multiplied(std::move(alternatives), parseAmount(product->factor));
    }

    /// A name, or brackets.
    WrittenAlternatives single(std::string_view text) const {
        if (text.starts_with('(') && closingBracket(text) + 1 == text.size()) {
            return bracketed(text.substr(1, text.size() - 2));
        }
        if (text.empty()) {
            throw BadCell{"A resource's name is missing.",
                          "Write one after each comma, slash, label and amount."};
        }
        if (formulaOfCell(text)) {
            throw BadCell{"A BOM row takes no resources.", "Give BOM a row of its own."};
        }
        if (!isUsableResourceName(text) && !resources_.find(text)) {
            throw BadCell{fmt::format("{} is not a resource's name.", inQuotes(text)),
                          "Put commas between terms, and a label at the start of its term, as in "
                          "[R](R1/R2), 2 x Crew."};
        }
        return {{{std::string(text)}}};
    }

    /// `a/b` or `a, b`, from inside brackets.
    WrittenAlternatives bracketed(std::string_view text) const {
        const std::vector<std::string_view> parts = splitOutsideBrackets(text, ',');
        if (parts.size() == 1) {
            return choice(text);
        }
        std::vector<WrittenDemand> set;
        for (const std::string_view part : parts) {
            WrittenAlternatives member = choice(part);
            if (member.size() > 1) {
                throw BadCell{
                    fmt::format("The set {} has alternatives inside it.", inQuotes(text)),
                    "Write out each set, as in (A, B)/(A, C), or leave out the brackets."};
            }
            std::ranges::move(member.front(), std::back_inserter(set));
        }
        return {std::move(set)};
    }

    const Names<ResourceId>& resources_;
};

} // namespace

std::optional<std::string_view> formulaOfCell(std::string_view cell) {
    if (foldCase(cell.substr(0, 3)) != "bom") {
        return std::nullopt;
    }
    const std::string_view rest = trim(cell.substr(3));
    if (rest.starts_with('_')) {
        return trim(rest.substr(1));
    }
    return rest.empty() || cell[3] == ' ' ? std::optional(rest) : std::nullopt;
}

bool isUsableResourceName(std::string_view name) {
    return name.find_first_of(",/[]") == npos && !name.starts_with('(') && name != "-" &&
           isBalanced(name) && !formulaOfCell(name);
}

std::vector<std::string_view> termTextsOf(std::string_view cell) {
    return splitOutsideBrackets(cell, ',');
}

std::vector<WrittenTerm> parseTerms(std::string_view cell, const Names<ResourceId>& resources) {
    if (std::ranges::count(cell, ',') + std::ranges::count(cell, '/') >= limits::namesInCell) {
        throw BadCell{fmt::format("The cell names more than the limit of {} resources.",
                                  withCommas(limits::namesInCell)),
                      "Make units that are alike one resource with a capacity."};
    }
    if (!isBalanced(cell)) {
        throw BadCell{fmt::format("The brackets in {} do not match, or lie more than {} deep.",
                                  inQuotes(cell), limits::brackets),
                      "Close each ( with ) and each [ with ]. In a CSV file, put quotes around a "
                      "cell that has a comma."};
    }
    std::vector<WrittenTerm> terms;
    for (const std::string_view part : termTextsOf(cell)) {
        terms.push_back(TermParser(resources).term(part));
    }
    return terms;
}

} // namespace batchnet

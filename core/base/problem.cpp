#include "core/base/problem.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

void append(std::string& text, std::string_view separator, std::string_view part) {
    if (!text.empty() && !part.empty()) {
        text += separator;
    }
    text += part;
}

std::string describeAll(const Problems& problems) {
    std::string text;
    for (const Problem& problem : problems) {
        append(text, "\n", describe(problem));
    }
    return text;
}

} // namespace

bool hasErrors(const Problems& problems) {
    return std::ranges::any_of(problems,
                               [](const Problem& p) { return p.severity == Severity::Error; });
}

std::string describe(const Problem& problem) {
    std::string place;
    if (!problem.table.empty()) {
        append(place, ", ", "table " + problem.table);
    }
    if (problem.row > 0) {
        append(place, ", ",
               fmt::format("{} {}", problem.table.empty() ? "line" : "row", problem.row));
    }
    if (!problem.column.empty()) {
        append(place, ", ", "column " + problem.column);
    }
    std::string text = problem.file;
    append(text, ": ", place);
    append(text, ": ", problem.severity == Severity::Warning ? "warning" : "");
    append(text, ": ", problem.cause);
    append(text, " ", problem.remedy);
    return text;
}

InputError::InputError(Problems problems)
    : std::runtime_error(describeAll(problems)), problems_(std::move(problems)) {}

} // namespace batchnet

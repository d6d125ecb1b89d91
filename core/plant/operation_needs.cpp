#include "core/plant/operation_needs.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"
#include "core/plant/table_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

std::string alternativeText(const std::vector<WrittenDemand>& demands) {
    std::vector<std::string> parts;
    parts.reserve(demands.size());
    for (const auto& [resource, amount] : demands) {
        parts.push_back(amount == 1 ? resource : fmt::format("{} x {}", amount, resource));
    }
    return parts.size() == 1 ? parts.front() : "(" + join(parts, ", ") + ")";
}

std::string termText(const WrittenTerm& term) {
    std::vector<std::string> alternatives;
    alternatives.reserve(term.alternatives.size());
    for (const std::vector<WrittenDemand>& demands : term.alternatives) {
        alternatives.push_back(alternativeText(demands));
    }
    std::string choice = join(alternatives, "/");
    if (term.label.empty() && !term.lot) {
        return choice;
    }
    const bool isBracketed = alternatives.size() == 1 && choice.starts_with('(');
    return (term.label.empty() ? "" : "[" + term.label + "]") +
           (term.lot ? fmt::format("({} x 1) x ", *term.lot) : "") +
           (isBracketed ? choice : "(" + choice + ")");
}

} // namespace

Names<ResourceId> resourceNamesOf(const Tables& tables) {
    Names<ResourceId> names("resource", "resources");
    int count = 0;
    for (const std::string& name : namesOf(tables, NameKind::Resource)) {
        names.add(name, static_cast<ResourceId>(count++));
    }
    return names;
}

bool mayTake(std::string_view cell, std::string_view resource, const Names<ResourceId>& names) try {
    const auto isNamed = [&](const std::vector<WrittenDemand>& demands) {
        return std::ranges::count(demands, resource, &WrittenDemand::resource) > 0;
    };
    return cell.find(resource) != std::string_view::npos &&
           std::ranges::any_of(parseTerms(cell, names), [&](const WrittenTerm& term) {
               return std::ranges::any_of(term.alternatives, isNamed);
           });
} catch (const BadCell&) {
    return false;
}

OperationNeeds needsOfRow(const Tables& tables, std::size_t row) {
    const auto cell = [&](std::string_view column) {
        std::string text = cellText(tables, "recipes", row, column);
        return isEmptyOrDash(text) ? std::string() : text;
    };
    OperationNeeds needs;
    const std::string resources = cell("resources");
    try {
        if (const std::optional<std::string_view> formula = formulaOfCell(resources)) {
            needs.formula = *formula;
        } else if (!resources.empty()) {
            needs.terms = parseTerms(resources, resourceNamesOf(tables));
        }
    } catch (const BadCell& fault) {
        needs.fault = fault;
    }
    const std::string durations = cell("duration");
    for (const std::string_view duration : split(durations, '/')) {
        needs.durations.emplace_back(duration);
    }
    std::string states = cell("states");
    std::ranges::replace(states, ';', ',');
    for (const std::string_view need : split(states, ',')) {
        const std::size_t equals = std::min(need.rfind('='), need.size());
        if (!need.empty()) {
            needs.states.emplace_back(trim(need.substr(0, equals)),
                                      trim(need.substr(std::min(equals + 1, need.size()))));
        }
    }
    return needs;
}

std::string resourcesCellOf(const std::vector<WrittenTerm>& terms) {
    std::vector<std::string> parts;
    std::ranges::transform(terms, std::back_inserter(parts), termText);
    return join(parts, ", ");
}

NeedsCells cellsOf(const OperationNeeds& needs) {
    if (needs.formula) {
        return {.resources = needs.formula->empty() ? "BOM" : "BOM_" + *needs.formula};
    }
    std::vector<std::string> states;
    states.reserve(needs.states.size());
    for (const auto& [resource, state] : needs.states) {
        states.push_back(fmt::format("{}={}", resource, state));
    }
    const bool shareOne =
        !needs.durations.empty() &&
        std::ranges::count(needs.durations, needs.durations.front()) == std::ssize(needs.durations);
    return {resourcesCellOf(needs.terms),
            shareOne ? needs.durations.front() : join(needs.durations, "/"), join(states, ", ")};
}

void setNeeds(Tables& tables, std::size_t row, const OperationNeeds& needs) {
    const NeedsCells before = cellsOf(needsOfRow(tables, row));
    const NeedsCells after = cellsOf(needs);
    for (const auto& [column, cell] :
         {std::pair("resources", &NeedsCells::resources),
          std::pair("duration", &NeedsCells::duration), std::pair("states", &NeedsCells::states)}) {
        if (before.*cell != after.*cell) {
            setCell(tables, "recipes", row, column, after.*cell);
        }
    }
}

} // namespace batchnet

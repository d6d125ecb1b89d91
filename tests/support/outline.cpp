#include "tests/support/outline.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <map>

namespace batchnet::test {
namespace {

using Labels = std::map<std::string, std::size_t>;

std::string textOf(std::optional<Time> time) {
    return time ? time->toString() : "none";
}

std::string termsOf(const Plant& plant, const Step& step, Labels& labels) {
    std::vector<std::string> terms;
    for (const Term& term : step.terms) {
        std::vector<std::string> alternatives;
        alternatives.reserve(term.alternatives.size());
        for (const Demands& demands : term.alternatives) {
            alternatives.push_back(describe(plant, demands));
        }
        std::string& text = terms.emplace_back();
        if (!term.label.empty()) {
            text = fmt::format("[{}]",
                               labels.try_emplace(term.label, labels.size() + 1).first->second);
        }
        text += fmt::format("({})", join(alternatives, "/"));
    }
    return join(terms, ", ");
}

std::string textOf(const Plant& plant, const Resource& resource) {
    const auto nameOf = [&](std::optional<ItemId> id) { return id ? plant.items[*id].name : "*"; };
    std::string text = fmt::format("resource {} of {}\n", resource.name, resource.capacity);
    for (const auto& [from, to, duration] : resource.changeovers) {
        text += fmt::format("  {} to {} takes {}\n", nameOf(from), nameOf(to), textOf(duration));
    }
    for (const auto& [start, end] : resource.downtime) {
        text += fmt::format("  down from {} to {}\n", textOf(start), textOf(end));
    }
    return text;
}

std::string textOf(const Plant& plant, const Step& step, Labels& labels) {
    if (step.formula) {
        return fmt::format("  {} makes {}\n", step.name, plant.items[*step.formula].name);
    }
    std::string durations;
    for (const Time duration : step.durations) {
        durations += " " + textOf(duration);
    }
    return fmt::format("  {} takes{} by term {} on {}, lot {}, stays {}, waits {}\n", step.name,
                       durations, step.timedTerm, termsOf(plant, step, labels), step.lot,
                       step.staysInUnit, textOf(step.maxWait));
}

std::string textOf(const Plant& plant, const Precedence::Side& side) {
    const Item& item = plant.items[side.item];
    return side.step ? item.name + " " + item.steps[*side.step].name : item.name;
}

} // namespace

std::string outline(const Plant& plant, const Step& step) {
    Labels labels;
    return termsOf(plant, step, labels);
}

std::string outline(const Plant& plant) {
    std::string text = fmt::format("unit {}, start {}\n", plant.timeUnit, plant.start);
    for (const Resource& resource : plant.resources) {
        text += textOf(plant, resource);
    }
    Labels labels;
    for (const Item& item : plant.items) {
        text += fmt::format("item {}\n", item.name);
        for (const Step& step : item.steps) {
            text += textOf(plant, step, labels);
        }
        for (const auto& [ingredient, quantity] : item.formula) {
            text += fmt::format("  has {} of {}\n", quantity, plant.items[ingredient].name);
        }
        for (const auto& [before, after, maxWait, row] : item.precedences) {
            text += fmt::format("  {} before {}, waits {}\n", textOf(plant, before),
                                textOf(plant, after), textOf(maxWait));
        }
    }
    for (const Order& order : plant.orders) {
        text += fmt::format("order {}: {} of {} from {}, due {}, weight {}\n", order.name,
                            order.quantity, plant.items[order.item].name, textOf(order.release),
                            textOf(order.due), order.weight);
    }
    return text;
}

} // namespace batchnet::test

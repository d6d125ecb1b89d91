#include "core/io/pnml_amounts.hpp"

#include "core/base/expression.hpp"
#include "core/base/text.hpp"
#include "core/net/reals.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

namespace batchnet::pnml {
namespace {

std::optional<double> realAt(XmlReader& xml, const QDomElement& at, std::string_view what,
                             const std::string& text, Sign sign) {
    const std::optional<double> value = readReal(text, sign);
    if (!value) {
        xml.error(at, fmt::format("The {} {} cannot be used.", what, inQuotes(text)),
                  realAdvice(sign));
    }
    return value;
}

std::optional<double> realIn(XmlReader& xml, const QDomElement& element, Sign sign,
                             XmlReader::Names attributes = {}) {
    xml.expectText(element, attributes);
    return element.isNull() ? std::nullopt
                            : realAt(xml, element, tagOf(element), textOf(element), sign);
}

void requireOrder(XmlReader& xml, const QDomElement& element, bool isInOrder) {
    if (!isInOrder) {
        xml.error(element,
                  fmt::format("In <{}>, the least, {}, is above the most, {}.", tagOf(element),
                              attributeOf(element, "least"), attributeOf(element, "most")),
                  "Exchange them, or correct one.");
    }
}

std::optional<Range> rangeIn(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return std::nullopt;
    }
    xml.expectOnly(element, {}, {"least", "most"});
    const auto bound = [&](const char* name) {
        return realAt(xml, element, fmt::format("{} of <{}>", name, tagOf(element)),
                      attributeOf(element, name), Sign::NotNegative);
    };
    const auto least = bound("least");
    const auto most = bound("most");
    requireOrder(xml, element, !least || !most || *least <= *most);
    return Range{least.value_or(0), most.value_or(0)};
}

std::optional<Amount> amountIn(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return std::nullopt;
    }
    xml.expectOnly(element, {"duration", "fitted"}, {"least", "most", "step"});
    const auto count = [&](const char* name) {
        return xml.whole(element, fmt::format("{} of <amount>", name), attributeOf(element, name),
                         1, maxTokenCount);
    };
    const auto least = count("least");
    const auto most = count("most");
    requireOrder(xml, element, !least || !most || *least <= *most);
    return Amount{.least = least.value_or(1),
                  .most = most.value_or(1),
                  .step = element.hasAttribute("step") ? count("step").value_or(1) : 1,
                  .duration = xml.exactText(xml.child(element, "duration")),
                  .fitted = rangeIn(xml, xml.child(element, "fitted"))};
}

bool flagIn(XmlReader& xml, const QDomElement& element) {
    xml.expectText(element);
    const std::string text = element.isNull() ? "false" : foldCase(textOf(element));
    if (text != "true" && text != "false") {
        xml.error(element, fmt::format("The {} {} cannot be used.", tagOf(element), inQuotes(text)),
                  "Write true or false.");
    }
    return text == "true";
}

TokenCount nearestCount(double value, TokenCount least) {
    return std::llround(std::clamp(value, static_cast<double>(least), largestReal));
}

} // namespace

std::optional<Time> timeIn(XmlReader& xml, const QDomElement& element) {
    if (element.isNull()) {
        return std::nullopt;
    }
    xml.expectText(element);
    const std::optional<Time> time = Time::parse(textOf(element));
    if (!time || *time < Time()) {
        xml.error(element,
                  fmt::format("The {} \"{}\" cannot be used.", tagOf(element), textOf(element)),
                  fmt::format("Write a number from 0 to {}.", Time::limit().toString()));
    }
    return time;
}

void readAmounts(XmlReader& xml, const QDomElement& data, Place& place) {
    if (const QDomElement least = xml.child(data, "leastGoal"); !least.isNull()) {
        if (place.goal) {
            xml.error(least, "This place has a <goal> and a <leastGoal>.", "Keep one of them.");
        }
        xml.expectText(least);
        place.goal = xml.whole(least, "leastGoal", textOf(least), 0, maxTokenCount);
        place.goalIsMinimum = true;
    }
    place.weight = realIn(xml, xml.child(data, "weight"), Sign::Any).value_or(0);
    place.minWait = timeIn(xml, xml.child(data, "minWait")).value_or(Time());
    place.level = realIn(xml, xml.child(data, "level"), Sign::NotNegative);
    place.delivered = flagIn(xml, xml.child(data, "delivered"));
    if (!place.level) {
        return;
    }
    if (const TokenCount count = place.tokens.count();
        count > 0 && count != plainMarkingOf(place)) {
        xml.warn(data.lineNumber(),
                 fmt::format("The marking of {} is dropped, since this place has the level {}.",
                             count, exactReal(*place.level)),
                 "Change the <level> instead.");
    }
    place.tokens = {};
}

void readAmounts(XmlReader& xml, const QDomElement& data, Transition& transition) {
    transition.amount = amountIn(xml, xml.child(data, "amount"));
    transition.rates = rangeIn(xml, xml.child(data, "rates"));
    transition.unit = xml.exactText(xml.child(data, "unit"));
    transition.caption = xml.exactText(xml.child(data, "caption"));
}

void readAmounts(XmlReader& xml, const QDomElement& data, Arc& arc) {
    arc.expression = xml.exactText(xml.child(data, "expression"));
    arc.quantity = realIn(xml, xml.child(data, "quantity"), Sign::Positive);
    if (arc.quantity || !arc.expression.empty()) {
        arc.weight = 1;
    }
}

void readAmounts(XmlReader& xml, const QDomElement& data, Net& net,
                 const std::function<std::optional<PlaceId>(const QDomElement&)>& placeOf) {
    net.tokenSize = realIn(xml, xml.child(data, "tokenSize"), Sign::Positive).value_or(1);
    net.tokenUnit = xml.exactText(xml.child(data, "tokenUnit"));
    net.horizon = timeIn(xml, xml.child(data, "horizon"));
    for (const QDomElement& element : childrenOf(data, "policy")) {
        xml.expectOnly(element, {"name", "weight"});
        const std::string name = xml.exactText(xml.child(element, "name"));
        if (name.empty() || std::ranges::count(net.policies, name, &Policy::name) > 0) {
            xml.error(element,
                      name.empty() ? "This policy has no name."
                                   : "Two policies are called " + inQuotes(name) + ".",
                      "Give each a <name> of its own.");
        }
        std::map<PlaceId, double> weights;
        for (const QDomElement& entry : childrenOf(element, "weight")) {
            const double weight = realIn(xml, entry, Sign::Any, {"idref"}).value_or(0);
            if (const auto place = placeOf(entry);
                place && !weights.emplace(*place, weight).second) {
                xml.error(entry, "The policy weighs this place twice.", "Keep one weight.");
            }
        }
        net.policies.push_back({name, {weights.begin(), weights.end()}});
    }
}

TokenCount plainMarkingOf(const Place& place) {
    return place.level ? nearestCount(*place.level, 0) : place.tokens.count();
}

TokenCount plainWeightOf(const Net& net, const Arc& arc) {
    if (arc.quantity) {
        return nearestCount(*arc.quantity, 1);
    }
    const std::optional<Amount>& amount = net.transitions[arc.transition].amount;
    if (!amount || arc.expression.empty()) {
        return arc.weight;
    }
    try {
        constexpr std::array<std::string_view, 3> names{"n", "size", "v"};
        const auto n = static_cast<double>(amount->most);
        const double value = Expression(arc.expression, names)
                                 .evaluate(std::array{n, net.tokenSize, n * net.tokenSize});
        return std::isnan(value) ? 1 : nearestCount(std::floor(value + 1e-9), 1);
    } catch (const InputError&) {
        return 1; // An unfinished net is saved too.
    }
}

} // namespace batchnet::pnml

#include "core/net/fields.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>

namespace batchnet {
namespace {

using Refusal = std::optional<std::string>;

auto& placeIn(auto& net, const Element& element) {
    return net.places[std::get<PlaceId>(element)];
}

auto& transitionIn(auto& net, const Element& element) {
    return net.transitions[std::get<TransitionId>(element)];
}

auto& nameIn(auto& net, const Element& node) {
    return std::holds_alternative<PlaceId>(node) ? placeIn(net, node).name
                                                 : transitionIn(net, node).name;
}

std::string textOf(const std::optional<TokenCount>& count) {
    return count ? std::to_string(*count) : "";
}

/// Blank text gives an empty value.
Refusal readCount(std::string_view text, TokenCount least, std::optional<TokenCount>& value) {
    text = trim(text);
    TokenCount count = -1;
    std::from_chars(text.data(), text.data() + text.size(), count);
    if (!text.empty() && (!isDigits(text) || count < least || count > maxTokenCount)) {
        return fmt::format("Write a whole number from {} to 10^12.", least);
    }
    value = text.empty() ? std::nullopt : std::optional(count);
    return {};
}

Refusal readTime(std::string_view text, std::optional<Time>& value) {
    const std::optional<Time> time = Time::parse(trim(text));
    if (!trim(text).empty() && (!time || *time < Time())) {
        return fmt::format("Write a number from 0 to {}, with a point for decimals, as in 2.5.",
                           Time::limit().toString());
    }
    value = time;
    return {};
}

Refusal replace(Place& place, const Place& changed) {
    const TokenCount most = std::max(changed.tokens.count(), changed.goal.value_or(0));
    if (most > changed.capacity.value_or(most)) {
        return fmt::format("{} tokens do not fit a capacity of {}.", most, *changed.capacity);
    }
    place = changed;
    return {};
}

Refusal writeTokens(Net& net, const Element& element, std::string_view text) {
    const auto tokens = trim(text).empty() ? Tokens() : Tokens::parse(trim(text));
    if (!tokens) {
        return "Write a number of tokens, or stamped ones as in 2@10 + 3@12.";
    }
    Place changed = placeIn(net, element);
    changed.tokens = *tokens;
    return replace(placeIn(net, element), changed);
}

template <std::optional<TokenCount> Place::* Member>
constexpr Field countField(std::string_view name, std::string_view blank, std::string_view help) {
    return {name, blank, help,
            [](const Net& net, const Element& id) { return textOf(placeIn(net, id).*Member); },
            [](Net& net, const Element& id, std::string_view text) {
                Place changed = placeIn(net, id);
                const Refusal refusal = readCount(text, 0, changed.*Member);
                return refusal ? refusal : replace(placeIn(net, id), changed);
            }};
}

constexpr Field nameField{"Name", "", "The label under the node.",
                          [](const Net& net, const Element& id) { return nameIn(net, id); },
                          [](Net& net, const Element& id, std::string_view text) {
                              nameIn(net, id) = tidy(text);
                              return Refusal();
                          }};

constexpr std::array placeFields{
    nameField,
    Field{"Tokens", "0", "The initial marking: 3, or with time stamps 2@10 + 3@12.",
          [](const Net& net, const Element& id) {
              const Tokens& tokens = placeIn(net, id).tokens;
              return tokens.count() > 0 ? tokens.toString() : "";
          },
          writeTokens},
    countField<&Place::capacity>("Capacity", "no limit", "The most tokens that it may hold."),
    countField<&Place::goal>("Goal", "any", "The tokens that it must hold when a schedule ends."),
    Field{"Longest wait", "no limit", "A token must be taken at most this long after its stamp.",
          [](const Net& net, const Element& id) {
              const auto& wait = placeIn(net, id).maxWait;
              return wait ? wait->toString() : "";
          },
          [](Net& net, const Element& id, std::string_view text) {
              return readTime(text, placeIn(net, id).maxWait);
          }}};

constexpr std::array transitionFields{
    nameField, Field{"Duration", "0", "How long a firing takes.",
                     [](const Net& net, const Element& id) {
                         const Time duration = transitionIn(net, id).duration;
                         return duration > Time() ? duration.toString() : "";
                     },
                     [](Net& net, const Element& id, std::string_view text) {
                         std::optional<Time> duration = transitionIn(net, id).duration;
                         Refusal refusal = readTime(text, duration);
                         transitionIn(net, id).duration = duration.value_or(Time());
                         return refusal;
                     }}};

constexpr Field weightField{
    "Weight", "1", "The tokens that a firing moves, or from which an inhibitor arc blocks.",
    [](const Net& net, const Element& id) {
        return std::to_string(net.arcs[indexOf(std::get<ArcId>(id))].weight);
    },
    [](Net& net, const Element& id, std::string_view text) {
        Arc& arc = net.arcs[indexOf(std::get<ArcId>(id))];
        std::optional<TokenCount> weight = arc.weight;
        Refusal refusal = readCount(text, 1, weight);
        arc.weight = weight.value_or(1);
        return refusal;
    }};

constexpr Field textField{
    "Text", "", "Long lines are broken between words.",
    [](const Net& net, const Element& id) { return net.notes[indexOf(std::get<NoteId>(id))].text; },
    [](Net& net, const Element& id, std::string_view text) -> Refusal {
        if (trim(text).empty()) {
            return "A note needs some text. Delete it instead.";
        }
        net.notes[indexOf(std::get<NoteId>(id))].text = trim(text);
        return {};
    }};

} // namespace

std::span<const Field> fieldsOf(const Element& element) {
    if (std::holds_alternative<PlaceId>(element)) {
        return placeFields;
    }
    if (std::holds_alternative<TransitionId>(element)) {
        return transitionFields;
    }
    return {std::holds_alternative<ArcId>(element) ? &weightField : &textField, 1};
}

} // namespace batchnet

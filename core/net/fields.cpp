#include "core/net/fields.hpp"

#include "core/base/problem.hpp"
#include "core/base/text.hpp"
#include "core/net/field_text.hpp"
#include "core/net/labels.hpp"
#include "core/net/rescaling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet {
namespace {

using typed::Verdict;

template <typename Part>
auto& partIn(auto& net, const Element& element) {
    if constexpr (std::is_same_v<Part, Place>) {
        return net.places[std::get<PlaceId>(element)];
    } else if constexpr (std::is_same_v<Part, Transition>) {
        return net.transitions[std::get<TransitionId>(element)];
    } else if constexpr (std::is_same_v<Part, Arc>) {
        return net.arcs[indexOf(std::get<ArcId>(element))];
    } else if constexpr (std::is_same_v<Part, Note>) {
        return net.notes[indexOf(std::get<NoteId>(element))];
    } else {
        return net;
    }
}

/// Values of a place that contradict each other.
Verdict clashIn(const Place& place) {
    const TokenCount most = std::max(place.tokens.count(), place.goal.value_or(0));
    if (most > place.capacity.value_or(most)) {
        return Refusal{
            fmt::format("{} tokens do not fit a capacity of {}.", most, *place.capacity)};
    }
    if (place.minWait > place.maxWait.value_or(place.minWait)) {
        return Refusal{fmt::format("The least wait, {}, is above the longest, {}.",
                                   place.minWait.toString(), place.maxWait->toString())};
    }
    return {};
}

/// A field of a place, a transition, an arc, a note or the net. `Write` changes a copy of it.
template <typename Part, typename Read, typename Write>
constexpr Field fieldOf(std::string_view name, std::string_view blank, std::string_view help,
                        bool (*applies)(const Net&, const Element&), Read /*read*/,
                        Write /*write*/) {
    return {name,
            blank,
            help,
            [](const Net& net, const Element& id) -> std::string {
                return Read()(partIn<Part>(net, id));
            },
            [](Net& net, const Element& id, std::string_view text) {
                Part changed = partIn<Part>(net, id);
                Verdict refusal = Write()(changed, text);
                if constexpr (std::is_same_v<Part, Place>) {
                    refusal = refusal ? refusal : clashIn(changed);
                }
                if (!refusal) {
                    partIn<Part>(net, id) = std::move(changed);
                }
                return refusal;
            },
            applies};
}

template <typename Part, std::string Part::* Member>
constexpr Field wordField(std::string_view name, std::string_view blank, std::string_view help,
                          bool (*applies)(const Net&, const Element&) = nullptr) {
    return fieldOf<Part>(
        name, blank, help, applies, [](const Part& part) { return part.*Member; },
        [](Part& part, std::string_view text) {
            part.*Member = tidy(text);
            return Verdict();
        });
}

std::string timeText(std::optional<Time> time) {
    return time ? time->toString() : "";
}

/// Blank text gives 0.
Verdict readDelay(std::string_view text, Time& delay) {
    std::optional<Time> time;
    Verdict refusal = typed::time(text, time);
    delay = time.value_or(Time());
    return refusal;
}

bool holdsTokens(const Net& net, const Element& id) {
    return !partIn<Place>(net, id).level;
}

bool holdsLevel(const Net& net, const Element& id) {
    return !holdsTokens(net, id);
}

bool varies(const Net& net, const Element& id) {
    return partIn<Transition>(net, id).amount.has_value();
}

bool flows(const Net& net, const Element& id) {
    return partIn<Transition>(net, id).rates.has_value();
}

bool isInNetWithAmounts(const Net& net, const Element& /*id*/) {
    return hasAmounts(net);
}

Verdict writeTokens(Place& place, std::string_view text) {
    const auto tokens = trim(text).empty() ? Tokens() : Tokens::parse(trim(text));
    if (!tokens) {
        return Refusal{"Write a number of tokens, or stamped ones as in 2@10 + 3@12."};
    }
    place.tokens = *tokens;
    return {};
}

Verdict writeGoal(Place& place, std::string_view text) {
    text = trim(text);
    const std::size_t sign = text.starts_with(">=") ? 2 : (text.starts_with("≥") ? 3 : 0);
    if (typed::count(text.substr(sign), 0, place.goal)) {
        return Refusal{"Write a whole number up to 10^12, or >= 3 for at least so many."};
    }
    place.goalIsMinimum = sign > 0 && place.goal;
    return {};
}

Verdict writeAmounts(Transition& transition, std::string_view text) {
    std::optional<Range> range;
    if (Verdict refusal = typed::range(text, range)) {
        return refusal;
    }
    if (!range || range->least < 1 || range->least != std::floor(range->least) ||
        range->most != std::floor(range->most)) {
        return Refusal{"Write two whole numbers of tokens from 1 on, as in 1..45."};
    }
    transition.amount->least = std::llround(range->least);
    transition.amount->most = std::llround(range->most);
    return {};
}

Verdict writeDuration(Transition& transition, std::string_view text) {
    Verdict refusal = readDelay(text, transition.duration);
    if (!transition.amount) {
        return refusal;
    }
    const bool isNumber = !refusal || readReal(text, Sign::Any);
    transition.amount->duration = isNumber ? "" : tidy(text);
    return isNumber ? refusal : typed::expression(text);
}

constexpr std::array placeFields{
    wordField<Place, &Place::name>("Name", "", "The label under the node."),
    fieldOf<Place>(
        "Tokens", "0", "The initial marking: 3, or with time stamps 2@10 + 3@12.", holdsTokens,
        [](const Place& place) { return place.tokens.count() > 0 ? place.tokens.toString() : ""; },
        [](Place& place, std::string_view text) { return writeTokens(place, text); }),
    fieldOf<Place>(
        "Initial level", "0", "What it holds at the start.", holdsLevel,
        [](const Place& place) { return place.level > 0.0 ? exactReal(*place.level) : ""; },
        [](Place& place, std::string_view text) {
            Verdict refusal = typed::real(text, Sign::NotNegative, place.level);
            place.level = place.level.value_or(0);
            return refusal;
        }),
    fieldOf<Place>(
        "Capacity", "no limit", "The most tokens that it may hold.", holdsTokens,
        [](const Place& place) { return place.capacity ? std::to_string(*place.capacity) : ""; },
        [](Place& place, std::string_view text) { return typed::count(text, 0, place.capacity); }),
    fieldOf<Place>(
        "Goal", "any", "The tokens that it must hold when a schedule ends: 3, or >= 3.",
        [](const Net& net, const Element&) { return !isHybrid(net); },
        [](const Place& place) { return goalText(place); },
        [](Place& place, std::string_view text) { return writeGoal(place, text); }),
    fieldOf<Place>(
        "Least wait", "0", "A token is available this long after its stamp.",
        [](const Net& net, const Element& id) { return holdsTokens(net, id) && isHybrid(net); },
        [](const Place& place) { return place.minWait > Time() ? place.minWait.toString() : ""; },
        [](Place& place, std::string_view text) { return readDelay(text, place.minWait); }),
    fieldOf<Place>(
        "Longest wait", "no limit", "A token must be taken at most this long after its stamp.",
        holdsTokens, [](const Place& place) { return timeText(place.maxWait); },
        [](Place& place, std::string_view text) { return typed::time(text, place.maxWait); }),
    fieldOf<Place>(
        "Weight", "0", "What each token adds to the cost by which the method tree prunes.",
        [](const Net& net, const Element&) { return !isHybrid(net); },
        [](const Place& place) { return place.weight != 0 ? exactReal(place.weight) : ""; },
        [](Place& place, std::string_view text) {
            std::optional<double> weight;
            Verdict refusal = typed::real(text, Sign::Any, weight);
            place.weight = weight.value_or(0);
            return refusal;
        })};

constexpr std::array transitionFields{
    wordField<Transition, &Transition::name>("Name", "", "The label under the node."),
    fieldOf<Transition>(
        "Rates", "", "The least and the most that flows in a unit of time, as in 2.5..5.", flows,
        [](const Transition& each) { return typed::textOf(each.rates); },
        [](Transition& each, std::string_view text) {
            const Verdict refusal = typed::range(text, each.rates);
            return each.rates ? refusal : Refusal{"Write the least and the most, as in 2.5..5."};
        }),
    fieldOf<Transition>(
        "Duration", "0",
        "How long a firing takes. For a variable transition, this may be an expression in the "
        "amount n or its volume V.",
        [](const Net& net, const Element& id) { return !flows(net, id); },
        [](const Transition& each) {
            const std::string fixed = each.duration > Time() ? each.duration.toString() : "";
            return each.amount && !each.amount->duration.empty() ? each.amount->duration : fixed;
        },
        [](Transition& each, std::string_view text) { return writeDuration(each, text); }),
    fieldOf<Transition>(
        "Amount", "", "The least and the most tokens n that a firing may choose, as in 1..45.",
        varies,
        [](const Transition& each) {
            return each.amount ? fmt::format("{}..{}", each.amount->least, each.amount->most) : "";
        },
        [](Transition& each, std::string_view text) { return writeAmounts(each, text); }),
    fieldOf<Transition>(
        "Step", "1", "From one amount to the next.", varies,
        [](const Transition& each) {
            return each.amount && each.amount->step != 1 ? std::to_string(each.amount->step) : "";
        },
        [](Transition& each, std::string_view text) {
            std::optional<TokenCount> step;
            Verdict refusal = typed::count(text, 1, step);
            each.amount->step = step.value_or(1);
            return refusal;
        }),
    fieldOf<Transition>(
        "Fitted over", "any volume",
        "The volumes for which the expressions hold. A schedule that leaves them gets a warning.",
        varies,
        [](const Transition& each) {
            return each.amount ? typed::textOf(each.amount->fitted) : "";
        },
        [](Transition& each, std::string_view text) {
            return typed::range(text, each.amount->fitted);
        }),
    wordField<Transition, &Transition::unit>("Unit", "its own row", "Its row in the Gantt chart.",
                                             isInNetWithAmounts),
    wordField<Transition, &Transition::caption>("Caption", "its name", "What its bars say.",
                                                isInNetWithAmounts)};

Verdict writeInscription(Net& net, const Element& id, std::string_view text) {
    Arc& arc = partIn<Arc>(net, id);
    std::optional<TokenCount> weight;
    std::optional<double> quantity;
    Verdict refusal = typed::count(text, 1, weight);
    const bool isExpression =
        refusal && net.transitions[arc.transition].amount && !readReal(text, Sign::Any);
    if (isExpression) {
        refusal = typed::expression(text);
    } else if (refusal && net.places[arc.place].level) {
        refusal = typed::real(text, Sign::Positive, quantity);
    } else if (refusal && !readReal(text, Sign::Any) && !typed::expression(text)) {
        refusal->reason += " For an expression, make the transition variable.";
    }
    if (!refusal) {
        arc.weight = weight.value_or(1);
        arc.quantity = quantity;
        arc.expression = isExpression ? tidy(text) : "";
    }
    return refusal;
}

std::string readInscription(const Net& net, const Element& id) {
    return inscriptionOf(partIn<Arc>(net, id));
}

constexpr Field weightField{
    "Weight", "1",
    "The tokens that a firing moves, or from which an inhibitor arc blocks. For a variable "
    "transition, this may be an expression in the amount n or its volume V, and is rounded down.",
    readInscription, writeInscription};
constexpr Field quantityField{"Quantity", "1", "What a firing moves, or each unit of flow.",
                              readInscription, writeInscription};

constexpr Field textField = fieldOf<Note>(
    "Text", "", "Long lines are broken between words.", nullptr,
    [](const Note& note) { return note.text; },
    [](Note& note, std::string_view text) {
        note.text = trim(text);
        return note.text.empty() ? Refusal{"A note needs some text. Delete it instead."}
                                 : Verdict();
    });

template <bool KeepsVolumes>
constexpr Field tokenSizeField = fieldOf<Net>(
    "Token size", "1", "The volume of one token. Expressions call n times this V.",
    isInNetWithAmounts,
    [](const Net& net) { return net.tokenSize != 1 ? exactReal(net.tokenSize) : ""; },
    [](Net& net, std::string_view text) -> Verdict {
        std::optional<double> size;
        if (Verdict refusal = typed::real(text, Sign::Positive, size)) {
            return refusal;
        }
        try {
            net = KeepsVolumes && hasAmounts(net) ? withTokenSize(net, size.value_or(1)) : net;
        } catch (const InputError& error) {
            return Refusal{error.what()};
        }
        net.tokenSize = size.value_or(1);
        return {};
    });

template <bool KeepsVolumes>
constexpr std::array netFields{
    wordField<Net, &Net::name>("Name", "", "The name that the net has in its files."),
    fieldOf<Net>(
        "Horizon", "none", "For how long the net runs. A schedule needs it.",
        [](const Net& net, const Element&) { return isHybrid(net); },
        [](const Net& net) { return timeText(net.horizon); },
        [](Net& net, std::string_view text) { return typed::time(text, net.horizon); }),
    wordField<Net, &Net::tokenUnit>("Token unit", "none", "Of a token's volume, such as ml.",
                                    isInNetWithAmounts),
    tokenSizeField<KeepsVolumes>};

Fields offered(std::span<const Field> all, const Net& net, const Element& element) {
    Fields fields;
    for (const Field& field : all) {
        if (field.applies == nullptr || field.applies(net, element) ||
            !field.read(net, element).empty()) {
            fields.push_back(&field);
        }
    }
    return fields;
}

} // namespace

Fields fieldsOf(const Net& net, const Element& element) {
    if (std::holds_alternative<PlaceId>(element)) {
        return offered(placeFields, net, element);
    }
    if (std::holds_alternative<TransitionId>(element)) {
        return offered(transitionFields, net, element);
    }
    if (std::holds_alternative<NoteId>(element)) {
        return {&textField};
    }
    return {net.places[partIn<Arc>(net, element).place].level ? &quantityField : &weightField};
}

Fields fieldsOf(const Net& net, bool keepsVolumes) {
    return offered(keepsVolumes ? netFields<true> : netFields<false>, net, {});
}

} // namespace batchnet

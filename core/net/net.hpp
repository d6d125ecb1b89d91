// The editable timed Petri net: names, positions, the initial marking and the goal.
#pragma once

#include "core/base/id.hpp"
#include "core/base/time.hpp"
#include "core/net/tokens.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace batchnet {

enum class PlaceId : std::int32_t {};
enum class TransitionId : std::int32_t {};

/// The centre of a node, in pixels at 100%; y grows downwards.
struct Point {
    double x = 0;
    double y = 0;
    bool operator==(const Point&) const = default;
};

struct Place {
    std::string name;
    Tokens tokens; ///< The initial marking.
    /// A token must be taken at most this long after its stamp; time cannot pass until it is.
    std::optional<Time> maxWait;
    /// The number of tokens in the goal marking. A place without one may hold any number.
    std::optional<TokenCount> goal;
    std::optional<TokenCount> capacity;
    std::optional<Point> position;
    bool operator==(const Place&) const = default;
};

struct Transition {
    std::string name;
    Time duration;
    std::optional<Point> position;
    bool operator==(const Transition&) const = default;
};

/// Input and inhibitor arcs run from the place to the transition, output arcs the other way.
enum class ArcKind { Input, Output, Inhibitor };

struct Arc {
    PlaceId place{};
    TransitionId transition{};
    ArcKind kind = ArcKind::Input;
    TokenCount weight = 1;
    std::vector<Point> bends; ///< From the arc's source to its target.
    bool operator==(const Arc&) const = default;
};

/// Text on the drawing.
struct Note {
    std::string text;
    Point position; ///< Of its top left corner.
    bool operator==(const Note&) const = default;
};

/// What a transition's duration means.
enum class DurationRule {
    Holding,  ///< It fires at once, and the tokens that it creates are unavailable for that long.
    Enabling, ///< It must stay enabled for that long, and then fires in no time.
};

/// `holding` or `enabling`.
std::string_view nameOf(DurationRule rule);

struct Net {
    std::string name;
    IdVector<PlaceId, Place> places;
    IdVector<TransitionId, Transition> transitions;
    std::vector<Arc> arcs;
    DurationRule durations = DurationRule::Holding;
    std::vector<Note> notes;
    bool operator==(const Net&) const = default;
};

/// One firing of a transition, with the period that its duration covers.
struct Firing {
    TransitionId transition{};
    Time start;
    Time end;
    bool operator==(const Firing&) const = default;
};

/// When tokens move: at the start under holding durations, at the end under enabling durations.
Time instantOf(const Net& net, const Firing& firing);

/// What a place with that many tokens lacks for the goal; empty if nothing.
std::optional<std::string> shortfallOf(const Place& place, TokenCount count);

bool hasGoal(const Net& net);
TokenCount initialTokenCount(const Net& net);

} // namespace batchnet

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
    bool goalIsMinimum = false; ///< Whether more tokens than `goal` will do.
    double weight = 0;          ///< What each token adds to the cost by which a tree is pruned.
    /// A token is available this long after its stamp. With `maxWait`, Gu et al.'s [min, max].
    Time minWait;
    /// The initial level of a continuous place, which has no tokens.
    std::optional<double> level;
    /// Whether what this continuous place gains is the net's throughput. If no place says so, the
    /// continuous places that no arc leaves count.
    bool delivered = false;
    bool operator==(const Place&) const = default;
};

struct Range {
    double least = 0;
    double most = 0;
    bool operator==(const Range&) const = default;
};

/// Lets each firing of a transition choose a number of tokens, which expressions call `n`.
struct Amount {
    TokenCount least = 1;
    TokenCount most = 1;
    TokenCount step = 1;  ///< The choices are `least`, `least + step` and so on.
    std::string duration; ///< An expression in place of `Transition::duration`, or empty.
    /// The volumes that the expressions were fitted over.
    std::optional<Range> fitted;
    bool operator==(const Amount&) const = default;
};

struct Transition {
    std::string name;
    Time duration;
    std::optional<Point> position;
    std::optional<Amount> amount;
    /// Set for a continuous transition, which flows at a rate in this range and never fires.
    std::optional<Range> rates;
    std::string unit;    ///< Its row in the Gantt chart; without one it has a row of its own.
    std::string caption; ///< What its bars say, if not its name.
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
    /// In place of `weight`, for a transition with an `Amount`. Its value is rounded down.
    std::string expression;
    /// In place of `weight`, for a continuous place: what a firing moves, or each unit of flow.
    std::optional<double> quantity;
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

/// A named set of place weights, to use in place of the places' own.
struct Policy {
    std::string name;
    std::vector<std::pair<PlaceId, double>> weights; ///< Sorted by place. Other places weigh 0.
    bool operator==(const Policy&) const = default;
};

struct Net {
    std::string name;
    IdVector<PlaceId, Place> places;
    IdVector<TransitionId, Transition> transitions;
    std::vector<Arc> arcs;
    DurationRule durations = DurationRule::Holding;
    std::vector<Note> notes;
    double tokenSize = 1;  ///< The volume of one token: expressions call `n` times this `V`.
    std::string tokenUnit; ///< Of that volume, such as `ml`.
    std::vector<Policy> policies;
    std::optional<Time> horizon; ///< For how long a hybrid net runs.
    bool operator==(const Net&) const = default;
};

/// One firing of a transition, with the period that its duration covers.
struct Firing {
    TransitionId transition{};
    Time start;
    Time end;
    TokenCount amount = 0; ///< For a transition with an `Amount`.
    bool operator==(const Firing&) const = default;
};

/// What a player or a search chooses to fire.
struct Occurrence {
    TransitionId transition{};
    TokenCount amount = 0; ///< For a transition with an `Amount`.
    auto operator<=>(const Occurrence&) const = default;
};

/// When tokens move: at the start under holding durations, at the end under enabling durations.
Time instantOf(const Net& net, const Firing& firing);

/// Whether the goal allows that many tokens in the place. A run ends when all the tokens in places
/// with a goal are available, also those beyond a minimum.
inline bool meetsGoal(const Place& place, TokenCount count) {
    return !place.goal || count == *place.goal || (place.goalIsMinimum && count > *place.goal);
}
/// What a place with that many tokens lacks for the goal; empty if nothing.
std::optional<std::string> shortfallOf(const Place& place, TokenCount count);

/// Whether some transition has an `Amount`.
bool hasAmounts(const Net& net);
/// Whether some place or transition is continuous.
bool isHybrid(const Net& net);

bool hasGoal(const Net& net);
TokenCount initialTokenCount(const Net& net);

} // namespace batchnet

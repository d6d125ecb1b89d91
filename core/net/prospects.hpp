// What can happen next in a token game: which transitions can fire and when, which of them are in
// conflict, what the others lack, and whether the game is over.
#pragma once

#include "core/base/random.hpp"
#include "core/net/game.hpp"

namespace batchnet {

enum class Standing {
    Open,
    Goal,     ///< The marking is the goal, though some of its tokens may be unavailable yet.
    Deadlock, ///< No transition can ever fire.
    Overdue,  ///< A waiting limit runs out, and no transition can fire by then.
};

struct Prospects {
    struct Choice {
        TransitionId transition{};
        Time time;
        /// A place through which it disables another transition, or another disables it.
        std::optional<PlaceId> conflict;
        TokenCount amount = 0; ///< See `Game::suggested`. The time and the conflict are for it.
        bool operator==(const Choice&) const = default;
    };

    std::vector<Choice> choices; ///< The transitions that can fire, the soonest first.
    std::vector<PlaceId> contested;
    Standing standing = Standing::Open;
    Time goalTime;                 ///< When the goal's tokens are all available.
    Time deadline = Time::never(); ///< Of the first waiting limit to run out.
    std::vector<PlaceId> urgent;   ///< The places with that deadline.
    bool operator==(const Prospects&) const = default;
};

Prospects prospectsOf(const Game& game);

/// One of the soonest choices, of which there must be some.
const Prospects::Choice& randomChoice(const Prospects& prospects, Random& random);
/// One of the amounts with which the transition can fire soonest, of which there must be some.
Occurrence randomAmount(const Game& game, TransitionId transition, Random& random);

/// Why a transition cannot fire at the clock's time. Both parts are empty if it can.
struct Lack {
    std::string text; ///< A clause, such as `needs 2 in 'raw', which holds 1`.
    std::vector<PlaceId> places;
};

Lack lackOf(const Game& game, Occurrence occurrence);
/// With the amount that comes closest to firing.
Lack lackOf(const Game& game, TransitionId transition);

/// A sentence or two on the goal, a deadlock, a waiting limit, a conflict, or else on what can
/// fire.
std::string summaryOf(const Game& game, const Prospects& prospects);

} // namespace batchnet

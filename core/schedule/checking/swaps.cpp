// Looks for an order in which the operations that start at one instant can take their resources.
#include "core/schedule/checking/claims.hpp"

#include <boost/pending/disjoint_sets.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace batchnet::checking {
namespace {

/// Contests of one instant, and the operations that link them.
struct Knot {
    std::vector<const Contest*> contests;
    Indices operations;
};

/// A puzzle for `solve`, where a move starts an operation.
class Instant {
public:
    /// `moveOf` gives each operation's position in the knot.
    Instant(const Roster& roster, const Forerunners& forerunners, const Knot& knot,
            const Indices& moveOf)
        : knot_(knot), moves_(knot.operations.size()), left_(moves_.size()) {
        for (std::size_t move = 0; move < moves_.size(); ++move) {
            for (const std::size_t forerunner : forerunners[knot.operations[move]]) {
                moves_[moveOf[forerunner]].followers.push_back(move);
                ++moves_[move].awaited;
            }
        }
        for (const Contest* contest : knot.contests) {
            pools_.push_back({contest->room});
            for (const Claim* claim : contest->claims) {
                addStake(roster, *claim, contest->time, moveOf);
            }
        }
    }

    bool solved() const { return left_ == 0; }
    std::uint64_t fingerprint() const { return fingerprint_; }
    std::size_t breadth() const { return moves_.size(); }

    /// A harmless move is the only one worth trying. It is looked for only near the latest move,
    /// so that thousands of operations at one instant do not take quadratic time.
    std::optional<std::size_t> moveAfter(std::optional<std::size_t> tried) {
        const std::size_t nearby = std::min<std::size_t>(moves_.size(), 64);
        if (tried && outlookOf(*tried) == Outlook::Harmless) {
            return std::nullopt;
        }
        for (std::size_t i = 0; !tried && i < nearby; ++i) {
            if (const std::size_t move = (latest_ + i) % moves_.size();
                outlookOf(move) == Outlook::Harmless) {
                return latest_ = move;
            }
        }
        for (std::size_t move = tried ? *tried + 1 : firstOpen_; move < moves_.size(); ++move) {
            if (outlookOf(move) != Outlook::Impossible) {
                return latest_ = move;
            }
        }
        return std::nullopt;
    }

    void make(std::size_t move) {
        shift(moves_[move], 1);
        mark(move, 1);
        while (!solved() && moves_[firstOpen_].awaited < 0) {
            ++firstOpen_;
        }
    }

    void undo(std::size_t move) {
        shift(moves_[move], -1);
        mark(move, -1);
        firstOpen_ = std::min(firstOpen_, move);
    }

    /// The operations that are not done and wait for no other.
    Indices stuck() const {
        Indices operations;
        for (std::size_t move = 0; move < moves_.size(); ++move) {
            if (moves_[move].awaited == 0) {
                operations.push_back(knot_.operations[move]);
            }
        }
        return operations;
    }

private:
    enum class Outlook {
        Impossible,
        Possible,
        Harmless, ///< Possible, and takes no room that another move may need.
    };

    /// A contested resource.
    struct Pool {
        std::int64_t room = 0;
        std::int64_t wanted = 0; ///< By the stakes that are not yet taken.
        std::int64_t roomBefore = 0;
    };

    /// A claim on a pool: the first of its takers takes it, and the last of its keepers frees it.
    struct Stake {
        std::size_t pool = 0;
        int amount = 0;
        int takers = 0;  ///< Those that have come.
        int keepers = 0; ///< Those that have not yet gone.
    };

    struct Move {
        Indices leaves; ///< The stakes that its batches waited in.
        Indices takes;
        Indices ends; ///< The stakes that it lets go of at once, as it takes no time.
        Indices followers;
        int awaited = 0; ///< Its forerunners that are not done; -1 once it is done itself.
    };

    void addStake(const Roster& roster, const Claim& claim, Time now, const Indices& moveOf) {
        const std::size_t index = stakes_.size();
        Stake stake{pools_.size() - 1, claim.amount, claim.start < now ? 1 : 0};
        for (const std::size_t operation : claim.operations) {
            if (roster[operation].start == now && claim.start == now) {
                moves_[moveOf[operation]].takes.push_back(index);
            }
            if (roster[operation].start == now && claim.end == now) {
                moves_[moveOf[operation]].ends.push_back(index);
                ++stake.keepers;
            }
        }
        if (claim.end == now) {
            for (const std::size_t mover : claim.movers) {
                moves_[moveOf[mover]].leaves.push_back(index);
                ++stake.keepers;
            }
        }
        pools_.back().room -= claim.start < now ? claim.amount : 0;
        pools_.back().wanted += claim.start < now ? 0 : claim.amount;
        stakes_.push_back(stake);
    }

    /// Adds `change`, which is 1 or -1, to a count. True if it was or has become 0.
    static bool crossesZero(int& count, int change) {
        count += change;
        return count == 0 || count == change;
    }

    void release(const Indices& stakes, int sign) {
        for (const std::size_t index : stakes) {
            if (Stake& stake = stakes_[index]; crossesZero(stake.keepers, -sign)) {
                pools_[stake.pool].room += std::int64_t{sign} * stake.amount;
            }
        }
    }

    /// Takes and frees a move's stakes, or undoes that for a `sign` of -1. True if they had room.
    bool shift(const Move& move, int sign) {
        bool fits = true;
        release(move.leaves, sign);
        for (const std::size_t index : move.takes) {
            if (Stake& stake = stakes_[index]; crossesZero(stake.takers, sign)) {
                Pool& pool = pools_[stake.pool];
                pool.room -= std::int64_t{sign} * stake.amount;
                pool.wanted -= std::int64_t{sign} * stake.amount;
                fits = fits && pool.room >= 0;
            }
        }
        release(move.ends, sign);
        return fits;
    }

    void mark(std::size_t move, int sign) {
        moves_[move].awaited -= sign;
        for (const std::size_t follower : moves_[move].followers) {
            moves_[follower].awaited -= sign;
        }
        left_ -= sign;
        fingerprint_ ^= fingerprintOf(move);
    }

    Outlook outlookOf(std::size_t index) {
        const Move& move = moves_[index];
        if (move.awaited != 0) {
            return Outlook::Impossible;
        }
        for (const std::size_t stake : move.takes) {
            Pool& pool = pools_[stakes_[stake].pool];
            pool.roomBefore = pool.room;
        }
        const bool fits = shift(move, 1);
        const bool harmless = std::ranges::all_of(move.takes, [&](std::size_t stake) {
            const Pool& pool = pools_[stakes_[stake].pool];
            return pool.room >= std::min(pool.roomBefore, pool.wanted);
        });
        shift(move, -1);
        if (!fits) {
            return Outlook::Impossible;
        }
        return harmless ? Outlook::Harmless : Outlook::Possible;
    }

    const Knot& knot_;
    std::vector<Pool> pools_;
    std::vector<Stake> stakes_;
    std::vector<Move> moves_;
    std::size_t left_;
    std::size_t latest_ = 0;
    std::size_t firstOpen_ = 0; ///< The moves before it are done.
    std::uint64_t fingerprint_ = 0;
};

std::vector<Knot> knotsOf(const Roster& roster, const Forerunners& forerunners,
                          const std::vector<Contest>& contests) {
    boost::disjoint_sets_with_storage<> sets(roster.size());
    // A contest's last claim starts at its instant.
    const auto takerIn = [](const Contest& contest) {
        return contest.claims.back()->operations[0];
    };
    for (const Contest& contest : contests) {
        for (const Claim* claim : contest.claims) {
            for (const Indices* operations : {&claim->operations, &claim->movers}) {
                for (const std::size_t operation : *operations) {
                    if (roster[operation].start == contest.time) {
                        sets.union_set(operation, takerIn(contest));
                    }
                }
            }
        }
    }
    for (const std::size_t operation : roster.accepted()) {
        for (const std::size_t forerunner : forerunners[operation]) {
            sets.union_set(operation, forerunner);
        }
    }
    std::vector<Knot> knots(roster.size());
    for (const Contest& contest : contests) {
        knots[sets.find_set(takerIn(contest))].contests.push_back(&contest);
    }
    for (const std::size_t operation : roster.accepted()) {
        if (Knot& knot = knots[sets.find_set(operation)]; !knot.contests.empty()) {
            knot.operations.push_back(operation);
        }
    }
    std::erase_if(knots, [](const Knot& knot) { return knot.contests.empty(); });
    return knots;
}

Clash swapIn(const Roster& roster, const Knot& knot, const Indices& stuck) {
    const Time time = knot.contests.front()->time;
    std::vector<ResourceId> resources;
    resources.reserve(knot.contests.size());
    for (const Contest* contest : knot.contests) {
        resources.push_back(contest->resource);
    }
    const std::string message = fmt::format(
        "At {}, {} cannot start: the batches in {} would have to leave first, and batches that "
        "stay in their units never exchange them at one instant.",
        time.toString(), roster.namesOf(stuck),
        listOf(resources, [&](ResourceId id) { return roster.plant().resources[id].name; }));
    return {{ViolationKind::Swap, message, stuck}, resources, time, time};
}

} // namespace

void checkSwaps(const Roster& roster, const Forerunners& forerunners,
                const std::vector<Contest>& contests, Effort& effort, Clashes& clashes) {
    if (contests.empty()) {
        return;
    }
    Indices moveOf(roster.size());
    for (Knot& knot : knotsOf(roster, forerunners, contests)) {
        // Seeing one batch through before the next seldom leads to a dead end.
        std::ranges::sort(knot.operations, {}, [&](std::size_t i) {
            return std::tuple(roster[i].order, roster[i].batches.front(), &roster.taskOf(i));
        });
        for (std::size_t move = 0; move < knot.operations.size(); ++move) {
            moveOf[knot.operations[move]] = move;
        }
        if (Instant instant(roster, forerunners, knot, moveOf); !solve(instant, effort)) {
            clashes.push_back(swapIn(roster, knot, instant.stuck()));
        }
    }
}

} // namespace batchnet::checking

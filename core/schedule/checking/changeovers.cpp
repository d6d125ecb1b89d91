// Checks the gap between one use of a resource and the next. Where claims of no length share an
// instant, or several items take a hold at once, it looks for the order and takers that fit.
#include "core/schedule/checking/claims.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::checking {
namespace {

/// A puzzle for `solve`, where a move makes a claim the next use, taken by one of its operations.
class Succession {
public:
    Succession(const Roster& roster, const Resource& resource, std::vector<Claim>& claims)
        : roster_(roster), resource_(resource), claims_(claims), placed_(claims.size()) {
        for (std::size_t first = 0; first < claims.size(); first = turns_.size()) {
            std::size_t last = first + 1;
            while (last < claims.size() && claims[last].end == claims[first].start &&
                   claims[last].start == claims[first].end) {
                ++last;
            }
            addTurns(first, last);
        }
    }

    bool solved() const { return path_.size() == claims_.size(); }
    std::size_t breadth() const { return turn().lastMove - turn().firstMove; }
    std::uint64_t fingerprint() const {
        const std::size_t item = path_.empty() ? 0 : indexOf(moves_[path_.back()].item);
        return fingerprint_ ^ fingerprintOf(claims_.size() + item);
    }

    std::optional<std::size_t> moveAfter(std::optional<std::size_t> tried) const {
        for (std::size_t move = tried ? *tried + 1 : turn().firstMove; move < turn().lastMove;
             ++move) {
            if (isOpen(moves_[move]) && leavesTime(moves_[move])) {
                return move;
            }
        }
        return std::nullopt;
    }

    void make(std::size_t move) {
        path_.push_back(move);
        flip(moves_[move].claim);
    }

    void undo(std::size_t move) {
        path_.pop_back();
        flip(moves_[move].claim);
    }

    /// Goes on from a dead end, and says what was wrong there.
    Clash force() {
        std::size_t move = turn().firstMove;
        while (!isOpen(moves_[move])) {
            ++move;
        }
        Clash clash = clashBetween(moves_[path_.back()], moves_[move]);
        make(move);
        return clash;
    }

    /// Once solved, puts the claims in the order that was found, and each taker first.
    void rearrange() {
        std::vector<Claim> ordered;
        ordered.reserve(claims_.size());
        for (const std::size_t move : path_) {
            Indices& work = ordered.emplace_back(std::move(claims_[moves_[move].claim])).operations;
            std::iter_swap(work.begin(), std::ranges::find(work, moves_[move].taker));
        }
        claims_ = std::move(ordered);
    }

private:
    struct Move {
        std::size_t claim = 0;
        std::size_t taker = 0;
        ItemId item{};
        /// A claim that it cannot be told from, and so need only be tried after.
        std::optional<std::size_t> twin;
    };

    /// The moves that may fill one position in the order of use.
    struct Turn {
        std::size_t firstMove = 0;
        std::size_t lastMove = 0;
        /// The latest position so far that leaves no choice. Nothing before it bears on this one.
        std::size_t anchor = 0;
    };

    void addTurns(std::size_t first, std::size_t last) {
        const std::size_t firstMove = moves_.size();
        std::map<std::vector<ItemId>, std::size_t> twins;
        for (std::size_t claim = first; claim < last; ++claim) {
            const std::size_t own = moves_.size();
            std::vector<ItemId> items;
            for (const std::size_t operation : claims_[claim].operations) {
                const ItemId item = roster_[operation].item;
                if (roster_[operation].start == claims_[claim].start &&
                    std::ranges::count(items, item) == 0) {
                    items.push_back(item);
                    moves_.push_back({claim, operation, item});
                }
            }
            const auto [twin, isNew] = twins.try_emplace(std::move(items), claim);
            for (std::size_t move = own; !isNew && move < moves_.size(); ++move) {
                moves_[move].twin = twin->second;
            }
            twin->second = claim;
        }
        const bool anchors = turns_.empty() || moves_.size() == firstMove + 1;
        turns_.resize(last, {firstMove, moves_.size(), anchors ? first : turns_.back().anchor});
    }

    const Turn& turn() const { return turns_[path_.size()]; }

    void flip(std::size_t claim) {
        placed_[claim] = !placed_[claim];
        fingerprint_ ^= fingerprintOf(claim);
    }

    bool isOpen(const Move& move) const {
        return !placed_[move.claim] && (!move.twin || placed_[*move.twin]);
    }

    /// Uses that overlap are a matter of capacity, and are not reported here too.
    bool leavesTime(const Move& move) const {
        if (path_.empty()) {
            return true;
        }
        const Move& previous = moves_[path_.back()];
        const Time gap = claims_[move.claim].start - claims_[previous.claim].end;
        return gap < Time() || gap >= changeoverTime(resource_, previous.item, move.item);
    }

    Clash clashBetween(const Move& from, const Move& to) const {
        const Claim& earlier = claims_[from.claim];
        const Claim& later = claims_[to.claim];
        const Plant& plant = roster_.plant();
        const std::string message = fmt::format(
            "{} needs {} to change over from {} to {}, but is free of {} at {} and taken by {} "
            "at {}.",
            resource_.name, changeoverTime(resource_, from.item, to.item).toString(),
            plant.items[from.item].name, plant.items[to.item].name, roster_.nameOf(from.taker),
            earlier.end.toString(), roster_.nameOf(to.taker), later.start.toString());
        return {{ViolationKind::Changeover, message, {from.taker, to.taker}},
                {later.resource},
                claims_[turns_[path_.size() - 1].anchor].end,
                later.start};
    }

    const Roster& roster_;
    const Resource& resource_;
    std::vector<Claim>& claims_;
    std::vector<Move> moves_;
    std::vector<Turn> turns_;
    std::vector<bool> placed_;
    Indices path_;
    std::uint64_t fingerprint_ = 0;
};

} // namespace

void checkChangeovers(const Roster& roster, Claims& claims, Effort& effort, Clashes& clashes) {
    for (const ResourceId id : claims.ids()) {
        const Resource& resource = roster.plant().resources[id];
        if (resource.changeovers.empty()) {
            continue;
        }
        Succession succession(roster, resource, claims[id]);
        while (!solve(succession, effort)) {
            clashes.push_back(succession.force());
        }
        succession.rearrange();
    }
}

} // namespace batchnet::checking

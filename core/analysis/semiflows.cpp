// Farkas elimination on sparse rows. Two rows are combined only if no third row's support lies
// within theirs, so every row kept is minimal for the transitions eliminated so far.
#include "core/analysis/semiflows.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace batchnet {
namespace {

template <typename Id>
using Sparse = std::vector<std::pair<Id, BigInt>>;

/// `x * a + y * b`
template <typename Id>
Sparse<Id> combine(const BigInt& x, const Sparse<Id>& a, const BigInt& y, const Sparse<Id>& b) {
    Sparse<Id> sum;
    auto i = a.begin();
    auto j = b.begin();
    while (i != a.end() || j != b.end()) {
        const bool fromA = j == b.end() || (i != a.end() && i->first <= j->first);
        const Id id = fromA ? i->first : j->first;
        BigInt value = fromA ? x * (i++)->second : BigInt();
        if (j != b.end() && j->first == id) {
            value += y * (j++)->second;
        }
        if (value != 0) {
            sum.emplace_back(id, std::move(value));
        }
    }
    return sum;
}

struct Row {
    Semiflow weights; ///< Empty once the row is spent.
    Sparse<TransitionId> changes;

    const BigInt& changeBy(TransitionId transition) const {
        return std::ranges::lower_bound(changes, transition, {},
                                        &std::pair<TransitionId, BigInt>::first)
            ->second;
    }
};

class Elimination {
public:
    Elimination(const FlatNet& net, std::size_t most, const Budget& budget)
        : most_(most + net.placeCount()), budget_(budget), columns_(net.transitionCount()),
          byFirstPlace_(net.placeCount()), inSupport_(net.placeCount()) {
        IdVector<PlaceId, Row> rows(net.placeCount());
        for (const TransitionId transition : net.transitions()) {
            for (const auto& [place, change] : net.changes(transition)) {
                rows[place].changes.emplace_back(transition, change);
            }
        }
        for (const PlaceId place : net.places()) {
            rows[place].weights.emplace_back(place, 1);
            add(std::move(rows[place]));
        }
    }

    std::optional<std::vector<Semiflow>> run() {
        while (!queue_.empty()) {
            if (!eliminate(queue_.begin()->second)) {
                return std::nullopt;
            }
        }
        std::vector<Semiflow> semiflows;
        for (Row& row : rows_) {
            if (!row.weights.empty()) {
                semiflows.push_back(std::move(row.weights));
            }
        }
        std::ranges::sort(semiflows);
        return semiflows;
    }

private:
    /// The rows whose sum a transition raises and lowers.
    struct Column {
        std::set<std::size_t> raised;
        std::set<std::size_t> lowered;

        std::int64_t growth() const {
            return std::ssize(raised) * std::ssize(lowered) - std::ssize(raised) -
                   std::ssize(lowered);
        }
    };

    void index(std::size_t row, bool present) {
        const auto update = [&](std::set<std::size_t>& rows) {
            if (present) {
                rows.insert(row);
            } else {
                rows.erase(row);
            }
        };
        for (const auto& [transition, change] : rows_[row].changes) {
            Column& column = columns_[transition];
            queue_.erase({column.growth(), transition});
            update(change > 0 ? column.raised : column.lowered);
            if (!column.raised.empty() || !column.lowered.empty()) {
                queue_.emplace(column.growth(), transition);
            }
        }
        update(byFirstPlace_[rows_[row].weights.front().first]);
    }

    void add(Row row) {
        entries_ += row.weights.size() + row.changes.size();
        rows_.push_back(std::move(row));
        index(rows_.size() - 1, true);
        ++alive_;
    }

    void spend(std::size_t row) {
        index(row, false);
        entries_ -= rows_[row].weights.size() + rows_[row].changes.size();
        rows_[row] = {};
        --alive_;
    }

    bool adjacent(std::size_t a, std::size_t b) {
        std::vector<PlaceId> support;
        for (const std::size_t row : {a, b}) {
            for (const auto& entry : rows_[row].weights) {
                if (!std::exchange(inSupport_[entry.first], 1)) {
                    support.push_back(entry.first);
                }
            }
        }
        const auto within = [&](std::size_t row) {
            return row != a && row != b &&
                   std::ranges::all_of(rows_[row].weights,
                                       [&](const auto& entry) { return inSupport_[entry.first]; });
        };
        const bool covered = std::ranges::any_of(support, [&](PlaceId place) {
            return std::ranges::any_of(byFirstPlace_[place], within);
        });
        for (const PlaceId place : support) {
            inSupport_[place] = 0;
        }
        return !covered;
    }

    static Row cancel(const Row& a, const Row& b, TransitionId transition) {
        const BigInt x = -b.changeBy(transition);
        const BigInt& y = a.changeBy(transition);
        Row row{combine(x, a.weights, y, b.weights), combine(x, a.changes, y, b.changes)};
        BigInt divisor;
        for (auto entry = row.weights.begin(); entry != row.weights.end() && divisor != 1;
             ++entry) {
            divisor = gcd(divisor, entry->second);
        }
        if (divisor != 1) {
            std::ranges::for_each(row.weights, [&](auto& entry) { entry.second /= divisor; });
            std::ranges::for_each(row.changes, [&](auto& entry) { entry.second /= divisor; });
        }
        return row;
    }

    bool eliminate(TransitionId transition) {
        constexpr std::size_t mostEntries = 2'000'000; // About 100 MB.
        const Column column = columns_[transition];
        const std::size_t spent = column.raised.size() + column.lowered.size();
        std::vector<Row> made;
        std::size_t entries = entries_;
        for (const std::size_t a : column.raised) {
            for (const std::size_t b : column.lowered) {
                if (adjacent(a, b)) {
                    made.push_back(cancel(rows_[a], rows_[b], transition));
                    entries += made.back().weights.size() + made.back().changes.size();
                }
                if (alive_ + made.size() > most_ + spent || entries > mostEntries ||
                    budget_.spent()) {
                    return false;
                }
            }
        }
        for (const auto* rows : {&column.raised, &column.lowered}) {
            std::ranges::for_each(*rows, [&](std::size_t row) { spend(row); });
        }
        for (Row& row : made) {
            add(std::move(row));
        }
        return true;
    }

    std::size_t most_;
    const Budget& budget_;
    std::vector<Row> rows_;
    std::size_t alive_ = 0;
    std::size_t entries_ = 0;
    IdVector<TransitionId, Column> columns_;
    std::set<std::pair<std::int64_t, TransitionId>> queue_; ///< Least growth first.
    IdVector<PlaceId, std::set<std::size_t>> byFirstPlace_;
    IdVector<PlaceId, std::uint8_t> inSupport_;
};

} // namespace

std::optional<std::vector<Semiflow>> minimalSemiflows(const FlatNet& net, std::size_t most,
                                                      const Budget& budget) {
    return Elimination(net, most, budget).run();
}

} // namespace batchnet

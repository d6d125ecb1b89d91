#include "core/schedulers/network/batch_clashes.hpp"

#include <algorithm>
#include <limits>

namespace batchnet::rtn {
namespace {

constexpr Value never = std::numeric_limits<Value>::max();

} // namespace

const BatchClash* BatchClashFinder::first() {
    clash_.time = never;
    for (const Reservoir& reservoir : model_.reservoirs()) {
        scan(reservoir);
    }
    for (const ResourceId resource : model_.resources().ids()) {
        if (model_.resources()[resource].size() > 1) {
            scan(resource);
        }
    }
    return clash_.time == never ? nullptr : &clash_;
}

Value BatchClashFinder::timeOf(const Stream& stream, int done) const {
    return done < model_.countOf(stream.row) ? model_.startOf({stream.row, done}) + stream.offset
                                             : never;
}

void BatchClashFinder::scan(const Reservoir& reservoir) {
    needed_.assign(reservoir.needs.size(), 0);
    supplied_.assign(reservoir.supplies.size(), 0);
    Value level = reservoir.initial;
    Value lastStart = 0;
    for (;;) {
        std::size_t next = 0;
        Value time = never;
        for (std::size_t i = 0; i < needed_.size(); ++i) {
            if (const Value own = timeOf(reservoir.needs[i], needed_[i]); own < time) {
                time = own;
                next = i;
            }
        }
        if (time == never) {
            return;
        }
        lastStart = std::max(lastStart, time - reservoir.needs[next].offset);
        if (lastStart >= clash_.time) {
            return;
        }
        ++needed_[next];
        level -= reservoir.needs[next].amount;
        for (std::size_t i = 0; level < 0 && i < supplied_.size(); ++i) {
            for (; timeOf(reservoir.supplies[i], supplied_[i]) <= time; ++supplied_[i]) {
                level += reservoir.supplies[i].amount;
            }
        }
        if (level < 0) {
            clash_.time = lastStart;
            explain(reservoir, -level);
            return;
        }
    }
}

/// The needs so far ask for one more supply, at the latest by the last of them.
void BatchClashFinder::explain(const Reservoir& reservoir, Value lack) {
    clash_.resource.reset();
    clash_.culprits.clear();
    clash_.remedies.clear();
    for (std::size_t i = 0; i < needed_.size(); ++i) {
        const Value amount = reservoir.needs[i].amount;
        if (const Value total = needed_[i] * amount; total < lack) {
            needed_[i] = 0;
            lack -= total;
        }
    }
    for (std::size_t i = 0; i < needed_.size(); ++i) {
        if (needed_[i] == 0) {
            continue;
        }
        const Stream& need = reservoir.needs[i];
        const Slot culprit = clash_.culprits.emplace_back(Slot{need.row, needed_[i] - 1});
        for (std::size_t j = 0; j < supplied_.size(); ++j) {
            const Stream& supply = reservoir.supplies[j];
            const Value index =
                supplied_[j] + (supplied_.size() == 1 ? (lack - 1) / supply.amount : 0);
            if (index < std::ssize(model_.rows()[supply.row].starts)) {
                clash_.remedies.push_back(
                    {{supply.row, static_cast<int>(index)}, culprit, supply.offset - need.offset});
            }
        }
    }
}

void BatchClashFinder::scan(ResourceId resource) {
    const std::vector<RowId>& rows = model_.resources()[resource];
    needed_.assign(rows.size(), 0);
    Slot last;
    for (Value free = 0;;) {
        std::size_t next = 0;
        Value time = never;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            if (const Value own = timeOf({rows[i]}, needed_[i]); own < time) {
                time = own;
                next = i;
            }
        }
        if (time >= clash_.time) {
            return;
        }
        const Slot slot{rows[next], needed_[next]++};
        if (time < free) {
            clash_.resource = resource;
            clash_.time = time;
            clash_.culprits = {last, slot};
            clash_.remedies = {{last, slot, model_.rows()[last.row].length},
                               {slot, last, model_.rows()[slot.row].length}};
            return;
        }
        last = slot;
        free = time + model_.rows()[slot.row].length;
    }
}

} // namespace batchnet::rtn

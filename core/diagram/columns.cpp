#include "core/diagram/columns.hpp"

#include "core/diagram/stacks.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

namespace batchnet::diagram {
namespace {

using Indices = std::vector<std::size_t>;

/// Beyond so many slots, a long link gets no room of its own.
constexpr std::size_t mostSlots = 20'000;

/// The joints that run forwards.
struct Precedence {
    std::vector<Indices> before;
    std::vector<Indices> after;

    bool leads(std::size_t from, std::size_t to) const {
        std::vector<bool> seen(after.size());
        for (Indices open{from}; !open.empty();) {
            const std::size_t block = open.back();
            open.pop_back();
            if (block == to) {
                return true;
            }
            for (const std::size_t next : after[block]) {
                if (!seen[next]) {
                    seen[next] = true;
                    open.push_back(next);
                }
            }
        }
        return false;
    }
};

/// From 1, which leaves a column for the turn of a link that runs back.
Indices columnsOf(std::size_t count, std::span<const Joint> joints) {
    Precedence graph{std::vector<Indices>(count), std::vector<Indices>(count)};
    for (const auto [from, to] : joints) {
        if (!graph.leads(to, from)) {
            graph.after[from].push_back(to);
            graph.before[to].push_back(from);
        }
    }
    Indices waiting(count);
    Indices sorted;
    for (std::size_t block = 0; block < count; ++block) {
        waiting[block] = graph.before[block].size();
        if (waiting[block] == 0) {
            sorted.push_back(block);
        }
    }
    Indices columns(count, 1);
    for (std::size_t done = 0; done < sorted.size(); ++done) {
        const std::size_t block = sorted[done];
        for (const std::size_t next : graph.after[block]) {
            columns[next] = std::max(columns[next], columns[block] + 1);
            if (--waiting[next] == 0) {
                sorted.push_back(next);
            }
        }
    }
    // A feed moves up to where it is first needed.
    std::ranges::reverse(sorted);
    for (const std::size_t block : sorted) {
        const Indices& after = graph.after[block];
        if (!after.empty() && after.size() >= graph.before[block].size()) {
            columns[block] =
                columns[std::ranges::min(after, {}, [&](std::size_t b) { return columns[b]; })] - 1;
        }
    }
    return columns;
}

class Threader {
public:
    Threader(std::span<const Block> blocks, const Indices& columns) : blocks_(blocks) {
        slots.reserve(blocks.size());
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            slots.push_back({columns[i], -blocks[i].room.low.y, blocks[i].room.high.y, false});
        }
    }

    std::vector<Slot> slots; ///< The blocks come first.

    /// The passages of a joint, from left to right.
    Indices thread(Joint joint) {
        const std::size_t first = slots[joint.from].column;
        const std::size_t last = slots[joint.to].column;
        const bool runsBack = last <= first;
        if (slots.size() > mostSlots) {
            return {};
        }
        const std::size_t end = runsBack ? joint.to : joint.from;
        const std::size_t owner = blocks_[end].bundles ? end : blocks_.size() + strands_++;
        Indices passages;
        for (std::size_t column = runsBack ? last : first + 1;
             column < (runsBack ? first + 1 : last); ++column) {
            passages.push_back(passage(owner, column, runsBack));
        }
        // A turn is a slot that both of its ends are joined to, which keeps them near each other.
        std::size_t left = joint.from;
        std::size_t right = joint.to;
        if (runsBack) {
            left = passage(owner, last - 1, true);
            right = passage(blocks_.size() + strands_++, first + 1, true);
            join(left, joint.to);
            join(joint.from, right);
        }
        for (const std::size_t slot : passages) {
            join(std::exchange(left, slot), slot);
        }
        join(left, right);
        return passages;
    }

private:
    std::size_t passage(std::size_t owner, std::size_t column, bool runsBack) {
        const auto [entry, isNew] = shared_.try_emplace({owner, column, runsBack}, slots.size());
        if (isNew) {
            slots.push_back({.column = column});
        }
        return entry->second;
    }

    void join(std::size_t left, std::size_t right) {
        if (std::ranges::count(slots[left].after, right) == 0) {
            slots[left].after.push_back(right);
            slots[right].before.push_back(left);
        }
    }

    std::span<const Block> blocks_;
    std::map<std::tuple<std::size_t, std::size_t, bool>, std::size_t> shared_;
    std::size_t strands_ = 0;
};

struct Band {
    double left = 0;
    double right = 0;
};

std::vector<Band> bandsOf(std::span<const Block> blocks, const std::vector<Slot>& slots,
                          double gap) {
    const std::size_t count = std::ranges::max_element(slots, {}, &Slot::column)->column + 1;
    std::vector<double> widths(count);
    std::vector<double> rises(count);
    for (std::size_t i = 0; i < slots.size(); ++i) {
        const std::size_t column = slots[i].column;
        widths[column] = std::max(widths[column], i < blocks.size() ? blocks[i].room.width() : 0);
        for (const std::size_t next : slots[i].after) {
            rises[column] = std::max(rises[column], std::abs(slots[next].y - slots[i].y));
        }
    }
    std::vector<Band> bands(count);
    double x = 0;
    for (std::size_t column = 0; column < count; ++column) {
        bands[column] = {x, x + 2 * std::ceil(widths[column] / 2)};
        x = bands[column].right + std::round(gap + std::min(rises[column] / 6, 70.0));
    }
    return bands;
}

} // namespace

Columns layOutInColumns(std::span<const Block> blocks, std::span<const Joint> joints,
                        Spacing spacing) {
    if (blocks.empty()) {
        return {};
    }
    Threader threader(blocks, columnsOf(blocks.size(), joints));
    std::vector<Indices> passages(joints.size());
    std::ranges::transform(joints, passages.begin(),
                           [&](Joint joint) { return threader.thread(joint); });
    std::vector<Slot>& slots = threader.slots;
    stackSlots(slots, spacing.rows);
    const std::vector<Band> bands = bandsOf(blocks, slots, spacing.columns);
    const auto left = [&](std::size_t i) { return Point{bands[slots[i].column].left, slots[i].y}; };
    const auto right = [&](std::size_t i) {
        return Point{bands[slots[i].column].right, slots[i].y};
    };

    Columns result{std::vector<Point>(blocks.size())};
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        result.centres[i] = (left(i) + right(i)) * 0.5;
    }
    for (std::size_t i = 0; i < joints.size(); ++i) {
        const auto [from, to] = joints[i];
        std::vector<Point>& way = result.ways.emplace_back(1, right(from));
        for (const std::size_t slot : passages[i]) {
            way.insert(way.end(), {left(slot), right(slot)});
        }
        if (slots[to].column <= slots[from].column) {
            std::reverse(way.begin() + 1, way.end());
        }
        way.push_back(left(to));
    }
    return result;
}

} // namespace batchnet::diagram

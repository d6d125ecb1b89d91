// No cliques are listed here. Two operations share a monitor exactly if they conflict or are the
// same row, and whether a run of rows is a maximal clique can be tested directly.
#include "core/schedule/checking/states.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

namespace batchnet::checking {
namespace {

/// From the start of one operation to the end of another, or the same.
struct Hold {
    Time start;
    Time end;
    std::size_t first = 0;
    std::size_t last = 0;
    auto operator<=>(const Hold&) const = default;
};

using Holds = std::vector<Hold>;

bool conflict(const Step& a, const Step& b) {
    return std::ranges::any_of(a.states, [&](const StateNeed& need) {
        const auto other =
            std::ranges::lower_bound(b.states, need.resource, {}, &StateNeed::resource);
        return other != b.states.end() && other->resource == need.resource &&
               other->state != need.state;
    });
}

class StateCheck {
public:
    StateCheck(const Roster& roster, Violations& violations)
        : roster_(roster), plant_(roster.plant()), violations_(violations),
          handovers_(roster.size()) {
        for (const Item& item : plant_.items) {
            for (const Step& step : item.steps) {
                if (!step.states.empty()) {
                    rows_.push_back(&step);
                }
            }
        }
    }

    Handovers run(MonitorRule rule) && {
        IdVector<ResourceId, Holds> needs(plant_.resources.size());
        for (const std::size_t op : roster_.accepted()) {
            for (const StateNeed& need : roster_.stepOf(op).states) {
                needs[need.resource].push_back({roster_[op].start, roster_[op].end, op, op});
            }
            if (!roster_.stepOf(op).states.empty()) {
                instances_[&roster_.stepOf(op)].push_back(op);
            }
        }
        for (const ResourceId resource : needs.ids()) {
            std::ranges::sort(needs[resource]);
            checkResource(resource, needs[resource]);
        }
        for (const Item& item : plant_.items) {
            checkMonitors(item, rule);
        }
        return std::move(handovers_);
    }

private:
    const std::string& stateOf(std::size_t op, ResourceId id) const {
        const auto& needs = roster_.stepOf(op).states;
        return plant_.resources[id]
            .states[std::ranges::lower_bound(needs, id, {}, &StateNeed::resource)->state];
    }

    /// Two operations that differ in several valves are one fault.
    void report(ViolationKind kind, std::size_t earlier, std::size_t later, std::string message) {
        if (reported_.emplace(earlier, later).second) {
            violations_.push_back({kind, std::move(message), {earlier, later}});
        }
    }

    void checkResource(ResourceId id, const Holds& needs) {
        const Resource& resource = plant_.resources[id];
        std::map<std::string_view, Hold> longest; // By state.
        for (const Hold& need : needs) {
            const std::string& state = stateOf(need.first, id);
            std::erase_if(longest,
                          [&](const auto& other) { return other.second.end <= need.start; });
            for (const auto& [otherState, other] : longest) {
                if (otherState != state) {
                    report(ViolationKind::State, other.first, need.first,
                           fmt::format("At {}, {} needs {} {}, while {} needs it {}.",
                                       need.start.toString(), roster_.nameOf(need.first),
                                       resource.name, state, roster_.nameOf(other.first),
                                       otherState));
                }
            }
            Hold& kept = longest.try_emplace(state, need).first->second;
            kept = need.end > kept.end ? need : kept;

            const auto down =
                std::ranges::upper_bound(resource.downtime, need.start, {}, &Downtime::end);
            if (down != resource.downtime.end() && down->start < need.end) {
                violations_.push_back({ViolationKind::Downtime,
                                       fmt::format("{} needs {} {}, which is down from {} to {}.",
                                                   roster_.nameOf(need.first), resource.name, state,
                                                   down->start.toString(), down->end.toString()),
                                       {need.first}});
            }
        }
    }

    bool canJoin(const Step* row, std::span<const Step* const> clique) const {
        return std::ranges::all_of(clique,
                                   [&](const Step* other) { return conflict(*row, *other); });
    }

    void checkMonitors(const Item& item, MonitorRule rule) {
        std::vector<const Step*> rows;
        for (const Step& step : item.steps) {
            if (!step.formula) {
                rows.push_back(&step);
            }
        }
        for (std::size_t first = 0, end = 0; first < rows.size(); ++first) {
            const auto run = [&] { return std::span(rows).subspan(first, end - first); };
            const auto isMaximal = [&](std::span<const Step* const> clique) {
                return std::ranges::none_of(rows_, [&](auto* row) { return canJoin(row, clique); });
            };
            end = std::max(end, first + 1);
            if (!instances_.contains(rows[first]) || isMaximal({&rows[first], 1})) {
                continue;
            }
            while (end < rows.size() && canJoin(rows[end], run())) {
                ++end;
            }
            const bool oneLot = std::ranges::all_of(
                run(), [&](const Step* row) { return row->lot == rows[first]->lot; });
            const bool held = rule == MonitorRule::Held && oneLot && isMaximal(run());
            checkMonitor(held ? run() : run().first(1));
        }
    }

    void checkMonitor(std::span<const Step* const> run) {
        std::set<Hold> holds;
        for (const std::size_t first : instances_.at(run.front())) {
            for (const int batch : roster_[first].batches) {
                std::size_t last = first;
                for (std::size_t i = 1; i < run.size(); ++i) {
                    last = roster_.nextOf(last, batch).value_or(last);
                }
                holds.insert({roster_[first].start, roster_[last].end, first, last});
            }
        }
        const Hold* holder = nullptr;
        for (const Hold& hold : holds) {
            if (holder != nullptr && holder->end > hold.start && holder->first != hold.first) {
                report(ViolationKind::Monitor, holder->first, hold.first,
                       fmt::format("{} starts at {}, but its monitor is held until {} ends at {}.",
                                   roster_.nameOf(hold.first), hold.start.toString(),
                                   roster_.nameOf(holder->last), holder->end.toString()));
            } else if (holder != nullptr && holder->first != hold.first) {
                handovers_[hold.first].push_back(holder->last);
            }
            holder = holder == nullptr || hold.end > holder->end ? &hold : holder;
        }
    }

    const Roster& roster_;
    const Plant& plant_;
    Violations& violations_;
    Handovers handovers_;
    std::vector<const Step*> rows_; ///< Those with states.
    std::map<const Step*, Indices> instances_;
    std::set<std::pair<std::size_t, std::size_t>> reported_;
};

} // namespace

Handovers checkStates(const Roster& roster, MonitorRule rule, Violations& violations) {
    return StateCheck(roster, violations).run(rule);
}

} // namespace batchnet::checking

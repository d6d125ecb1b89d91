#include "core/schedule/line_checker.hpp"

#include "core/base/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace batchnet {
namespace {

using Move = LineVerdict::Move;

std::string shortNumber(double value) {
    return fmt::format("{:.15g}", std::round(value * 1e6) / 1e6 + 0.0);
}

class LineChecker {
public:
    LineChecker(const Line& line, const LineSchedule& schedule)
        : line_(line), schedule_(schedule), rates_(line.stages.size()), queues_(line.queueCount) {
        for (const TankId id : line.tanks.ids()) {
            const Tank& tank = line.tanks[id];
            double flow = 0;
            for (const FlowStage& stage : line.stages) {
                flow += stage.from == id || stage.to == id ? stage.maxRate : 0;
            }
            levels_.add(tank.initialLevel);
            margins_.add(1e-6 * (tank.maxLevel - tank.minLevel) + 1e-12 * tank.maxLevel +
                         8 * flow / Time::ticksPerUnit);
        }
    }

    LineVerdict run() && {
        checkBatches();
        checkFlows();
        if (verdict_.passed()) {
            instants_[line_.horizon];
            for (const auto& [time, instant] : instants_) {
                flowUntil(time);
                for (const auto& [stage, rate] : instant.rates) {
                    rates_[stage] = rate;
                }
                play(instant.moves);
            }
        }
        return std::move(verdict_);
    }

private:
    /// Each unit's moves in their order.
    using Moves = std::map<BatchUnitId, std::vector<Move>>;
    struct Instant {
        Moves moves;
        std::map<FlowStageId, double> rates;
    };

    void fault(const char* kind, std::string message, std::vector<std::size_t> batches = {}) {
        verdict_.faults.push_back({kind, std::move(message), std::move(batches)});
    }

    void checkBatch(std::size_t at) {
        const LineSchedule::Batch& batch = schedule_.batches[at];
        const BatchUnit& unit = line_.units[batch.unit];
        const Time end = batch.end.value_or(line_.horizon);
        const auto subject = [&] {
            return fmt::format("The batch that {} starts at {}", inQuotes(unit.name),
                               batch.start.toString());
        };
        if (batch.start < Time() || std::max(batch.start, end) > line_.horizon) {
            fault("horizon",
                  fmt::format("{} is not between 0 and the horizon of {}.", subject(),
                              line_.horizon.toString()),
                  {at});
        } else if (batch.end && end - batch.start < unit.minCycle) {
            fault("cycle",
                  fmt::format("{} takes {}, and its least cycle time is {}.", subject(),
                              (end - batch.start).toString(), unit.minCycle.toString()),
                  {at});
        } else if (unit.maxCycle && end - batch.start > *unit.maxCycle) {
            fault("cycle",
                  fmt::format("{} stays for {}, and its greatest cycle time is {}.", subject(),
                              (end - batch.start).toString(), unit.maxCycle->toString()),
                  {at});
        }
    }

    void checkBatches() {
        std::multimap<std::pair<BatchUnitId, Time>, std::size_t> sorted;
        for (std::size_t at = 0; at < schedule_.batches.size(); ++at) {
            checkBatch(at);
            sorted.emplace(std::pair(schedule_.batches[at].unit, schedule_.batches[at].start), at);
        }
        std::optional<std::size_t> last;
        for (const auto& [key, at] : sorted) {
            const LineSchedule::Batch& batch = schedule_.batches[at];
            if (last && schedule_.batches[*last].unit == batch.unit &&
                schedule_.batches[*last].end.value_or(Time::never()) > batch.start) {
                fault("overlap",
                      fmt::format("{} starts a batch at {} while it holds another.",
                                  inQuotes(line_.units[batch.unit].name), batch.start.toString()),
                      {*last, at});
            }
            last = at;
            instants_[batch.start].moves[batch.unit].push_back({at, false});
            if (batch.end) {
                instants_[*batch.end].moves[batch.unit].push_back({at, true});
            }
        }
    }

    void checkRate(const LineSchedule::Flow& flow) {
        const FlowStage& stage = line_.stages[flow.stage];
        if (flow.end <= flow.start) {
            return;
        }
        instants_[flow.start].rates[flow.stage] = flow.rate;
        if (flow.rate < stage.minRate * (1 - 1e-9) || flow.rate > stage.maxRate * (1 + 1e-9)) {
            fault("rate",
                  fmt::format("{} flows at {} from {} to {}, outside its range of {} to {}.",
                              inQuotes(stage.name), flow.rate, flow.start.toString(),
                              flow.end.toString(), stage.minRate, stage.maxRate));
        }
    }

    void checkFlows() {
        std::vector<LineSchedule::Flow> flows = schedule_.flows;
        std::ranges::sort(flows, {},
                          [](const auto& flow) { return std::pair(flow.start, flow.end); });
        IdVector<FlowStageId, Time> covered(line_.stages.size());
        for (const LineSchedule::Flow& flow : flows) {
            const std::string name = inQuotes(line_.stages[flow.stage].name);
            if (flow.start < Time() || flow.end < flow.start || flow.end > line_.horizon) {
                fault("horizon", fmt::format("{} flows from {} to {}, which is no period between 0 "
                                             "and the horizon of {}.",
                                             name, flow.start.toString(), flow.end.toString(),
                                             line_.horizon.toString()));
            } else if (flow.start < covered[flow.stage] && flow.end > flow.start) {
                fault("overlap",
                      fmt::format("{} has two rates at {}.", name, flow.start.toString()));
            }
            checkRate({flow.stage, covered[flow.stage], flow.start, 0});
            checkRate(flow);
            covered[flow.stage] = std::max(covered[flow.stage], flow.end);
        }
        for (const FlowStageId stage : line_.stages.ids()) {
            checkRate({stage, covered[stage], line_.horizon, 0});
        }
    }

    bool isWithin(TankId id) const {
        return levels_[id] >= line_.tanks[id].minLevel - margins_[id] &&
               levels_[id] <= line_.tanks[id].maxLevel + margins_[id];
    }

    /// Only a tank's first fault is named, since all its later levels depend on that one.
    void reportLevel(TankId id, double time, double reached, std::vector<std::size_t> batches) {
        const Tank& tank = line_.tanks[id];
        const bool isLow = levels_[id] < tank.minLevel;
        if (faulty_.insert(id).second) {
            fault("level",
                  fmt::format("{} {} its limit of {} at {}, and holds {} at {}.",
                              inQuotes(tank.name), isLow ? "falls below" : "rises above",
                              shortNumber(isLow ? tank.minLevel : tank.maxLevel), shortNumber(time),
                              shortNumber(levels_[id]), shortNumber(reached)),
                  std::move(batches));
        }
    }

    /// A level is a straight line until then, so it is at its worst at the end.
    void flowUntil(Time time) {
        const double length = (time - clock_).toDouble();
        IdVector<TankId, double> inflows(line_.tanks.size());
        for (const FlowStageId id : line_.stages.ids()) {
            const FlowStage& stage = line_.stages[id];
            if (stage.from) {
                inflows[*stage.from] -= rates_[id];
            }
            if (stage.to) {
                inflows[*stage.to] += rates_[id];
            } else {
                verdict_.throughput += rates_[id] * length;
            }
        }
        for (const TankId id : line_.tanks.ids()) {
            levels_[id] += inflows[id] * length;
            if (!isWithin(id) && inflows[id] != 0) {
                const Tank& tank = line_.tanks[id];
                const double excess =
                    levels_[id] - std::clamp(levels_[id], tank.minLevel, tank.maxLevel);
                reportLevel(id, time.toDouble() - excess / inflows[id], time.toDouble(), {});
            }
        }
        clock_ = time;
    }

    /// With a sign of -1 it is undone. Returns whether the tank or queue allows it.
    bool make(const Move& move, int sign) {
        const BatchUnit& unit = line_.units[schedule_.batches[move.batch].unit];
        const Port& port = move.ends ? unit.destination : unit.feed;
        const int change = move.ends ? sign : -sign;
        if (port.tank) {
            levels_[*port.tank] += change * unit.size;
            return isWithin(*port.tank) || faulty_.contains(*port.tank);
        }
        if (port.queue) {
            queues_[*port.queue] += change;
            return move.ends || queues_[*port.queue] >= 0;
        }
        verdict_.throughput += move.ends ? sign * unit.size : 0;
        return true;
    }

    /// Looks for an order of the moves that `done` has not made yet.
    bool findOrder(const Moves& moves, std::vector<std::size_t>& done,
                   std::set<std::vector<std::size_t>>& tried) {
        constexpr std::size_t mostTries = 20'000;
        bool isComplete = true;
        auto count = done.begin();
        for (auto unit = moves.begin(); unit != moves.end(); ++unit, ++count) {
            if (*count == unit->second.size()) {
                continue;
            }
            isComplete = false;
            const Move move = unit->second[(*count)++];
            verdict_.moves.push_back(move);
            if (make(move, 1) && tried.size() < mostTries && tried.insert(done).second &&
                findOrder(moves, done, tried)) {
                return true;
            }
            make(move, -1);
            verdict_.moves.pop_back();
            --*count;
        }
        return isComplete;
    }

    void play(const Moves& moves) {
        std::vector<std::size_t> done(moves.size());
        std::set<std::vector<std::size_t>> tried;
        if (findOrder(moves, done, tried)) {
            return;
        }
        std::vector<Move> left;
        for (const auto& entry : moves) {
            left.insert(left.end(), entry.second.begin(), entry.second.end());
        }
        std::ranges::stable_partition(left, &Move::ends);
        for (const Move& move : left) {
            const BatchUnit& unit = line_.units[schedule_.batches[move.batch].unit];
            const Port& port = move.ends ? unit.destination : unit.feed;
            if (make(move, 1)) {
                continue;
            }
            if (port.tank) {
                reportLevel(*port.tank, clock_.toDouble(), clock_.toDouble(), {move.batch});
            } else {
                queues_[*port.queue] = 0;
                fault("feed",
                      fmt::format("{} starts a batch at {}, before one has reached it.",
                                  inQuotes(unit.name), clock_.toString()),
                      {move.batch});
            }
        }
    }

    const Line& line_;
    const LineSchedule& schedule_;
    LineVerdict verdict_;
    std::map<Time, Instant> instants_;
    Time clock_;
    IdVector<TankId, double> levels_;
    IdVector<TankId, double> margins_;
    IdVector<FlowStageId, double> rates_;
    IdVector<BatchQueueId, int> queues_;
    std::set<TankId> faulty_;
};

} // namespace

LineVerdict checkLine(const Line& line, const LineSchedule& schedule) {
    return LineChecker(line, schedule).run();
}

} // namespace batchnet

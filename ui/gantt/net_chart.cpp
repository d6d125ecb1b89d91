#include "ui/gantt/net_chart.hpp"

#include "core/modelling/network_net.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace batchnet::ui {
namespace {

/// Up to this many transitions have a row in a game's chart before they fire.
constexpr std::size_t mostIdleRows = 12;

bool canLast(const Transition& transition) {
    return transition.duration > Time() ||
           (transition.amount && !transition.amount->duration.empty());
}

bool namesUnits(const Net& net) {
    return std::ranges::any_of(net.transitions,
                               [](const Transition& each) { return !each.unit.empty(); });
}

Chart emptyChartOf(const Contents& contents, Grouping grouping) {
    return {
        .grouping = grouping, .unit = qt(timeUnitOf(contents)), .calendar = calendarOf(contents)};
}

/// Sorts firings into rows. Rows and colours depend only on the net, so that they stay put from one
/// schedule to the next.
class FiringRows {
public:
    FiringRows(const Contents& contents, Chart& chart)
        : contents_(contents), net_(*contents.net()), chart_(chart),
          lanes_(net_.transitions.size()), colours_(net_.transitions.size()) {
        const bool byUnit = chart.grouping != Grouping::ByTransition && namesUnits(net_);
        byUnit ? layOutUnits() : layOutTransitions();
        chooseColours();
        chart.hasAmounts = byUnit && hasAmounts(net_);
    }

    void add(std::span<const Firing> firings, bool isBaseline = false) {
        for (std::size_t index = 0; index < firings.size(); ++index) {
            const Firing& firing = firings[index];
            if (!lanes_[firing.transition]) {
                continue;
            }
            Bar bar{.start = firing.start,
                    .end = firing.end,
                    .product = colours_[firing.transition],
                    .subject = firing.transition,
                    .isBaseline = isBaseline,
                    .transition = firing.transition};
            if (!chart_.ofGame) {
                bar.subject = static_cast<FiringId>(index);
            } else if (!isBaseline) {
                bar.firing = index;
            }
            if (!isBaseline) {
                bar.captions = captionsFor(firing);
            }
            rows_[*lanes_[firing.transition]].runs[isBaseline ? 1 : 0].push_back({bar});
        }
    }

    void finish() {
        for (auto& [row, isKept, runs] : rows_) {
            if (isKept || !runs[0].empty() || !runs[1].empty()) {
                row.tracks = packWithBaseline(std::move(runs[0]), std::move(runs[1]));
                chart_.rows.push_back(std::move(row));
            }
        }
    }

private:
    struct Lane {
        Row row;
        bool isKept = false;                    ///< Even without a bar.
        std::array<std::vector<Track>, 2> runs; ///< The chart's own, and the baseline's.
    };

    void addOwnRow(TransitionId id, bool isKept) {
        lanes_[id] = rows_.size();
        rows_.push_back({{qt(net_.transitions[id].name), id}, isKept});
    }

    void layOutTransitions() {
        for (const TransitionId id : net_.transitions.ids()) {
            if (!net_.transitions[id].rates) {
                addOwnRow(id, chart_.ofGame && net_.transitions.size() <= mostIdleRows);
            }
        }
    }

    /// Firings in no time are left out, unless they are all that their unit does.
    void layOutUnits() {
        std::map<std::string, std::size_t> units;
        std::set<std::string> lasting;
        const auto addUnit = [&](const std::string& unit) {
            if (units.emplace(unit, rows_.size()).second) {
                rows_.push_back({{qt(unit), unitNamed(net_, unit)}, true});
            }
        };
        if (const Network* network = contents_.network()) {
            for (const rtn::Resource& resource : network->resources) {
                addUnit(resource.name);
            }
        }
        for (const Transition& transition : net_.transitions) {
            if (!transition.unit.empty()) {
                addUnit(transition.unit);
            }
            if (canLast(transition)) {
                lasting.insert(transition.unit);
            }
        }
        for (const TransitionId id : net_.transitions.ids()) {
            const Transition& transition = net_.transitions[id];
            if (!transition.unit.empty()) {
                if (canLast(transition) || !lasting.contains(transition.unit)) {
                    lanes_[id] = units.at(transition.unit);
                }
            } else if (canLast(transition) && contents_.network() == nullptr) {
                addOwnRow(id, false);
            }
        }
    }

    /// By caption, so that one task has one colour on all its units.
    void chooseColours() {
        if (!namesUnits(net_)) {
            return;
        }
        std::map<std::string, int> numbers;
        for (const TransitionId id : net_.transitions.ids()) {
            const Transition& transition = net_.transitions[id];
            if (!canLast(transition) ||
                (contents_.network() != nullptr && transition.unit.empty())) {
                colours_[id] = noProduct;
                continue;
            }
            const std::string& key =
                transition.caption.empty() ? transition.name : transition.caption;
            const auto [known, isNew] = numbers.emplace(key, static_cast<int>(numbers.size()));
            colours_[id] = known->second;
            if (isNew) {
                chart_.colourNames << qt(key);
            }
        }
    }

    const QStringList& captionsFor(const Firing& firing) {
        const auto [known, isNew] = captions_.try_emplace({firing.transition, firing.amount});
        QStringList& captions = known->second;
        if (isNew) {
            const Transition& transition = net_.transitions[firing.transition];
            const bool rowIsNamed =
                rows_[*lanes_[firing.transition]].row.name == qt(transition.name);
            const QString what = qt(transition.caption.empty() && !rowIsNamed ? transition.name
                                                                              : transition.caption);
            const QString amount = qt(amountText(contents_, firing));
            if (!what.isEmpty() && !amount.isEmpty()) {
                captions = {what + ": " + amount, what + "\n" + amount};
            }
            // A network's batch size is fixed, and alone would not say what the batch is.
            captions << what << (contents_.network() != nullptr ? what.section(' ', 0, 0) : amount);
            captions.removeAll(QString());
        }
        return captions;
    }

    const Contents& contents_;
    const Net& net_;
    Chart& chart_;
    std::vector<Lane> rows_;
    IdVector<TransitionId, std::optional<std::size_t>> lanes_; ///< Positions in `rows_`.
    IdVector<TransitionId, int> colours_;
    std::map<Occurrence, QStringList> captions_;
};

/// A batch is solid for its least time, and hatched for as long as it is held beyond that.
Track barsOf(const HybridChart& chart, std::size_t index, std::optional<FiringId> firing) {
    const HybridChart::Batch& batch = chart.batches[index];
    const QString number = "#" + QString::number(batch.number);
    Bar bar{.start = batch.start,
            .end = batch.ready,
            .product = static_cast<int>(batch.unit),
            .subject = batch.transition,
            .transition = batch.transition,
            .batch = index,
            .captions = {number}};
    if (batch.size > 0) {
        bar.captions.prepend(number + ": " + qt(quantityText(batch.size)));
    }
    if (firing) {
        bar.subject = *firing;
    }
    Track bars;
    if (batch.ready > batch.start || batch.ready == batch.end) {
        bars.push_back(bar);
    }
    if (batch.ready < batch.end) {
        bar.start = batch.ready;
        bar.end = batch.end;
        bar.activity = Activity::Blocked;
        bars.push_back(bar);
    }
    return bars;
}

void addBatches(Chart& chart, const Net& net, std::span<const Firing> firings) {
    const HybridChart& hybrid = *chart.hybrid;
    std::map<std::pair<TransitionId, Time>, FiringId> endings;
    for (const FiringId id : IdRange<FiringId>(chart.ofGame ? 0 : firings.size())) {
        endings.emplace(std::pair(firings[indexOf(id)].transition, firings[indexOf(id)].end), id);
    }
    std::vector<std::vector<Track>> runs(hybrid.units.size());
    for (std::size_t index = 0; index < hybrid.batches.size(); ++index) {
        const HybridChart::Batch& batch = hybrid.batches[index];
        const auto ending = endings.find({batch.transition, batch.end});
        const bool ends = batch.finished && ending != endings.end();
        runs[batch.unit].push_back(
            barsOf(hybrid, index, ends ? std::optional(ending->second) : std::nullopt));
    }
    for (std::size_t unit = 0; unit < runs.size(); ++unit) {
        NodeSet subject = unitNamed(net, hybrid.units[unit]);
        if (subject.transitions.empty() && !runs[unit].empty()) {
            subject.transitions.push_back(*runs[unit].front().front().transition);
        }
        chart.rows.push_back({qt(hybrid.units[unit]), subject, pack(std::move(runs[unit]))});
    }
}

void addPlan(Chart& chart, const Contents& contents, const HybridPlan& plan) {
    chart.hybrid = std::make_shared<const HybridChart>(hybridChartOf(*contents.model, plan));
    chart.makespan = plan.horizon;
    chart.extent = chart.hybrid->horizon;
    if (chart.grouping == Grouping::ByTransition) {
        FiringRows rows(contents, chart);
        rows.add(plan.firings);
        rows.finish();
    } else {
        addBatches(chart, *contents.net(), plan.firings);
    }
}

} // namespace

bool hasUnits(const Contents& contents) {
    const Net* net = contents.net();
    return contents.plant() == nullptr && net != nullptr && (namesUnits(*net) || isHybrid(*net));
}

void addCurves(Chart& chart, const Curves& curves) {
    for (const auto& curve : curves) {
        chart.rows.push_back({.name = qt(curve->name),
                              .subject = curve->subject,
                              .tracks = std::vector<Track>(1),
                              .curve = curve});
    }
}

Chart netChartOf(const Contents& contents, const Result& result, Grouping grouping) {
    Chart chart = emptyChartOf(contents, grouping);
    if (result.hybrid) {
        addPlan(chart, contents, *result.hybrid);
        return chart;
    }
    chart.makespan = result.makespan;
    if (!result.firings.empty()) {
        FiringRows rows(contents, chart);
        rows.add(result.firings);
        rows.finish();
    }
    return chart;
}

Chart netChartOf(const Contents& contents, std::span<const Firing> firings, const Result* schedule,
                 Grouping grouping) {
    Chart chart = emptyChartOf(contents, grouping);
    chart.ofGame = true;
    FiringRows rows(contents, chart);
    rows.add(firings);
    if (schedule != nullptr) {
        rows.add(schedule->firings, true);
        chart.baseline = schedule->makespan;
    }
    rows.finish();
    for (const Firing& firing : firings) {
        chart.makespan = std::max(chart.makespan, firing.end);
    }
    return chart;
}

Chart netChartOf(const Contents& contents, const HybridPlan& past, Grouping grouping) {
    Chart chart = emptyChartOf(contents, grouping);
    chart.ofGame = true;
    addPlan(chart, contents, past);
    return chart;
}

} // namespace batchnet::ui

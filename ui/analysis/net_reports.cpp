#include "ui/analysis/net_reports.hpp"

#include "core/methods/tree_plans.hpp"
#include "core/net/amounts.hpp"
#include "core/net/hybrid_form.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"
#include "ui/gantt/net_chart.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace batchnet::ui {
namespace {

using Cells = std::vector<std::vector<Cell>>;

Cell quantityCell(std::optional<double> value) {
    return {.text = value ? qt(quantityText(*value)) : QString(), .isNumber = true};
}

Sheet sheetOf(QStringList columns, Cells cells) {
    const auto count = static_cast<int>(cells.size());
    return {std::move(columns), count,
            [cells = std::move(cells)](int row, int column) { return cells[row][column]; }};
}

LinkedSheet curveSheet(const Curves& curves) {
    const bool isMaterial = curves.front()->isMaterial();
    Cells cells;
    std::vector<Selection> subjects;
    for (const auto& curve : curves) {
        const auto [low, high] = curve->reach();
        cells.push_back({{qt(curve->name)},
                         {qt(captionOf(curve->kind))},
                         quantityCell(curve->points.front().y()),
                         quantityCell(low),
                         quantityCell(high),
                         quantityCell(curve->points.back().y()),
                         quantityCell(isMaterial ? curve->demand : curve->least),
                         quantityCell(curve->most)});
        subjects.push_back(curve->subject);
    }
    return {sheetOf({isMaterial ? "State" : "Name", "Measure", "At first", "Lowest", "Highest",
                     "At the end", isMaterial ? "Demand" : "Lower limit",
                     isMaterial ? "Capacity" : "Upper limit"},
                    std::move(cells)),
            std::move(subjects)};
}

LinkedSheet transitionSheet(const Net& net, const Result& result) {
    struct Work {
        std::size_t firings = 0;
        TokenCount amount = 0;
        Time time;
    };
    IdVector<TransitionId, Work> works(net.transitions.size());
    for (const Firing& firing : result.firings) {
        Work& work = works[firing.transition];
        work = {work.firings + 1, work.amount + firing.amount,
                work.time + (firing.end - firing.start)};
    }
    Cells cells;
    std::vector<Selection> subjects;
    for (const TransitionId id : works.ids()) {
        const Transition& transition = net.transitions[id];
        if (const Work& work = works[id]; work.firings > 0) {
            cells.push_back({{qt(transition.name)},
                             quantityCell(static_cast<double>(work.firings)),
                             quantityCell(work.time.toDouble()),
                             {.text = qt(transition.amount ? volumeText(net, work.amount) : ""),
                              .isNumber = true}});
            subjects.emplace_back(id);
        }
    }
    QStringList columns{"Transition", "Firings", "Time in all"};
    if (hasAmounts(net)) {
        columns << "Amount in all";
    }
    return {sheetOf(columns, std::move(cells)), std::move(subjects)};
}

/// How long a row has at least one bar that matches.
Time coveredBy(const Row& row, const std::function<bool(const Bar&)>& matches) {
    std::vector<std::pair<Time, Time>> periods;
    for (const Track& track : row.tracks) {
        for (const Bar& bar : track) {
            if (matches(bar)) {
                periods.emplace_back(bar.start, bar.end);
            }
        }
    }
    std::ranges::sort(periods);
    Time covered;
    Time reached;
    for (const auto& [start, end] : periods) {
        covered += std::max(end, reached) - std::max(start, reached);
        reached = std::max(end, reached);
    }
    return covered;
}

std::size_t batchesIn(const Row& row) {
    std::set<std::size_t> batches;
    std::size_t firings = 0;
    for (const Track& track : row.tracks) {
        for (const Bar& bar : track) {
            if (bar.batch) {
                batches.insert(*bar.batch);
            } else {
                ++firings;
            }
        }
    }
    return batches.size() + firings;
}

} // namespace

LinkedSheet courseSheet(const Contents& contents, const Result& result) {
    const Curves curves = curvesOf(contents, result);
    return curves.empty() ? transitionSheet(*contents.net(), result) : curveSheet(curves);
}

LinkedSheet unitSheet(const Contents& contents, const Result& result) {
    if (!hasUnits(contents)) {
        return {};
    }
    const Chart chart = netChartOf(contents, result, Grouping::ByResource);
    Cells cells;
    std::vector<Selection> subjects;
    for (const Row& row : chart.rows) {
        const Time busy =
            coveredBy(row, [](const Bar& bar) { return bar.activity == Activity::Busy; });
        const Time taken = coveredBy(row, [](const Bar&) { return true; });
        const double share = chart.end() > Time() ? busy.toDouble() / chart.end().toDouble() : 0;
        std::vector<Cell>& line = cells.emplace_back();
        line = {{row.name},
                quantityCell(static_cast<double>(batchesIn(row))),
                quantityCell(busy.toDouble()),
                quantityCell((chart.end() - taken).toDouble()),
                {.text = QString::number(qRound(100 * share)) + "%", .share = share}};
        if (result.hybrid) {
            line.insert(line.begin() + 3, quantityCell((taken - busy).toDouble()));
        }
        subjects.push_back(row.subject);
    }
    QStringList columns{"Unit", "Batches", "Busy", "Idle", "Share of time busy"};
    if (result.hybrid) {
        columns.insert(3, "Held");
    }
    return {sheetOf(columns, std::move(cells)), std::move(subjects)};
}

Sheet regionSheet(const std::shared_ptr<const Contents>& contents,
                  const std::shared_ptr<const Outcome>& outcome) {
    const auto chart = std::make_shared<const HybridChart>(
        hybridChartOf(*contents->model, *outcome->result.hybrid));
    QStringList columns{"From", "To"};
    for (const HybridChart::Level& level : chart->levels) {
        columns << qt(level.name + " level");
    }
    for (const HybridChart::Rate& rate : chart->rates) {
        columns << qt(rate.name + " rate");
    }
    columns << "Discrete marking";
    const auto cell = [=](int row, int column) -> Cell {
        const HybridChart::Region& region = chart->regions[row];
        std::vector<double> figures{region.start.toDouble(), region.end.toDouble()};
        figures.insert(figures.end(), region.levels.begin(), region.levels.end());
        figures.insert(figures.end(), region.rates.begin(), region.rates.end());
        if (column < std::ssize(figures)) {
            Cell figure = quantityCell(figures[column]);
            figure.tip = qt(levelText(figures[column]));
            return figure;
        }
        const Net& net = *contents->net();
        const RegionalState& state = outcome->result.hybrid->regionalStates[row];
        return {qt(markingText(net, [&](PlaceId place) -> TokenCount {
            return net.places[place].level ? 0 : std::llround(state.marking[place]);
        }))};
    };
    return {columns, static_cast<int>(chart->regions.size()), cell,
            [](int row) { return row + 1; }};
}

Sheet planSheet(const std::shared_ptr<const Contents>& contents,
                const std::shared_ptr<const TreePlans>& plans) {
    const auto cell = [=](int row, int column) {
        const TreePlan& plan = plans->plans[row];
        return std::array{
            Cell{.text = qt(timeText(plan.result.makespan)), .isNumber = true},
            quantityCell(plan.cost),
            quantityCell(static_cast<double>(plan.result.firings.size())),
            Cell{qt(
                markingText(*contents->net(), [&](PlaceId place) { return plan.marking[place]; }))},
        }[column];
    };
    return {{"Makespan", "Cost J", "Firings", "Final marking"},
            static_cast<int>(plans->plans.size()),
            cell,
            [](int row) { return row + 1; }};
}

} // namespace batchnet::ui

#include "ui/compare/result_plots.hpp"

#include "core/continuous/hybrid/plan.hpp"
#include "core/io/text_reports.hpp"
#include "ui/common/plot.hpp"
#include "ui/common/theme.hpp"
#include "ui/compare/results_model.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <QToolTip>
#include <QtCharts/QBarSet>
#include <QtCharts/QBoxPlotSeries>
#include <QtCharts/QHorizontalStackedBarSeries>
#include <QtCharts/QLineSeries>
#include <QtCharts/QScatterSeries>

#include <algorithm>
#include <map>

namespace batchnet::ui {
namespace {

/// Leaves a message in the plot if there are none.
ResultRows scheduled(Plot& plot, ResultRows rows, const char* otherwise = "No schedule to show.") {
    std::erase_if(rows, [](const ResultRow& row) { return !row.hasSchedule(); });
    plot.setMessage(rows.empty() ? otherwise : "");
    return rows;
}

QString withUnitOf(const ResultRow& row, std::string_view text) {
    const std::string unit = timeUnitOf(*row.contents);
    return qt(text) + (unit.empty() ? "" : " (" + qt(unit) + ")");
}

QString headingOf(const ResultRow& row, Measure measure) {
    const MeasureInfo& info = infoOf(measure);
    return info.dimension == Dimension::Time
               ? withUnitOf(row, info.heading)
               : qt(info.heading) + (info.dimension == Dimension::Share ? " (%)" : "");
}

/// With room around the values, but none below 0 that would get a tick.
void addPaddedAxis(Plot& plot, Qt::Alignment side, const std::vector<double>& values,
                   const QString& title) {
    const auto [low, high] = std::ranges::minmax(values);
    const double margin = high > low ? (high - low) / 10 : 1;
    plot.addValueAxis(side, std::max(low - margin, -margin / 2), high + margin, title);
}

void tip(bool shows, const QString& text) {
    QToolTip::showText(QCursor::pos(), shows ? plainTip(text) : QString());
}

Measure rivalOfMakespan(const ResultRow& row) {
    const Plant* plant = row.contents->plant();
    if (plant == nullptr) {
        return row.scores.contains(Measure::Cost) ? Measure::Cost : Measure::WorkInProgress;
    }
    return std::ranges::any_of(plant->orders,
                               [](const Order& order) { return order.due.has_value(); })
               ? Measure::Tardiness
               : Measure::Completion;
}

} // namespace

void drawBars(Plot& plot, const ResultRows& all, Measure measure) {
    ResultRows rows = scheduled(plot, all);
    std::erase_if(rows, [&](const ResultRow& row) { return !row.scores.contains(measure); });
    if (rows.empty()) {
        return;
    }
    std::ranges::reverse(rows); // The axis runs upwards.
    const Dimension dimension = infoOf(measure).dimension;
    auto* leaders = new QBarSet({});
    auto* others = new QBarSet({});
    QStringList names;
    double most = 0;
    for (const ResultRow& row : rows) {
        const double value = row.scores.at(measure) * (dimension == Dimension::Share ? 100 : 1);
        const bool leads = leadsOn(measure, row, rows);
        leaders->append(leads ? value : 0);
        others->append(leads ? 0 : value);
        plot.addLabel({value, static_cast<double>(names.size())},
                      qt(scoreText(row.scores, measure)));
        names << qt(row.name);
        most = std::max(most, value);
    }
    auto* series = new QHorizontalStackedBarSeries;
    series->append({leaders, others});
    series->setBarWidth(0.7);
    QObject::connect(series, &QAbstractBarSeries::hovered, &plot, [=](bool over, int index) {
        tip(over, names.value(index) + ": " + qt(scoreText(rows.at(index).scores, measure)));
    });
    plot.setTitle(headingOf(rows.front(), measure));
    plot.addNameAxis(Qt::AlignLeft, names);
    plot.addValueAxis(Qt::AlignBottom, 0, 1.25 * most, {}, dimension == Dimension::Count);
    plot.add(series);
    leaders->setBrush(plot.palette().highlight());
    others->setBrush(ink(plot.palette(), 0.35));
    for (QBarSet* set : {leaders, others}) {
        set->setPen(QPen(Qt::transparent));
    }
}

void drawTradeOff(Plot& plot, const ResultRows& all) {
    const ResultRows rows = scheduled(plot, all);
    if (rows.empty()) {
        return;
    }
    const bool flows = rows.front().result->hybrid != nullptr;
    const Measure first = flows ? Measure::Throughput : Measure::Makespan;
    const Measure rival = rivalOfMakespan(rows.front());
    if (!std::ranges::all_of(rows, [&](const ResultRow& row) {
            return row.scores.contains(first) &&
                   (flows ? row.result->hybrid != nullptr : row.scores.contains(rival));
        })) {
        plot.setMessage("These results do not have two figures in common.");
        return;
    }
    // In the keys, less is better.
    const double sign = flows ? -1 : 1;
    std::map<std::pair<double, double>, QStringList> points;
    std::vector<double> xs;
    std::vector<double> ys;
    for (const ResultRow& row : rows) {
        xs.push_back(row.scores.at(first));
        ys.push_back(flows ? static_cast<double>(rateChangesOf(*row.result->hybrid).count)
                           : row.scores.at(rival));
        points[{sign * xs.back(), ys.back()}] << qt(row.name);
    }
    plot.setTitle(flows ? "Throughput against changes of rate"
                        : (rival == Measure::WorkInProgress ? "Makespan against work "
                                                            : "Makespan against ") +
                              qt(infoOf(rival).heading).toLower());
    addPaddedAxis(plot, Qt::AlignBottom, xs, headingOf(rows.front(), first));
    addPaddedAxis(plot, Qt::AlignLeft, ys,
                  flows ? "Changes of rate" : headingOf(rows.front(), rival));

    // From the best on, a point is beaten on both counts unless it is the lowest so far.
    auto* unbeaten = new QScatterSeries;
    auto* beaten = new QScatterSeries;
    for (const auto& [key, names] : points) {
        const QPointF point(sign * key.first, key.second);
        const bool isBeaten =
            unbeaten->count() > 0 && unbeaten->at(unbeaten->count() - 1).y() <= point.y();
        (isBeaten ? beaten : unbeaten)->append(point);
        plot.addLabel(point, names.size() > 2
                                 ? names[0] + " and " + QString::number(names.size() - 1) + " more"
                                 : names.join(", "));
    }
    for (QScatterSeries* series : {beaten, unbeaten}) {
        plot.add(series);
        series->setMarkerSize(series == unbeaten ? 11 : 8);
        series->setBrush(series == unbeaten ? plot.palette().highlight().color()
                                            : ink(plot.palette(), 0.45));
        series->setPen(QPen(plot.palette().base().color()));
        QObject::connect(series, &QXYSeries::hovered, &plot, [points, sign](QPointF at, bool over) {
            const auto found = points.find({sign * at.x(), at.y()});
            tip(over && found != points.end(),
                found != points.end() ? found->second.join(", ") : QString());
        });
    }
}

void drawSeeds(Plot& plot, const ResultRows& all) {
    auto boxes = std::make_unique<QBoxPlotSeries>();
    QStringList names;
    std::vector<double> values;
    const ResultRow* steady = nullptr;
    const ResultRows rows = scheduled(plot, all);
    for (const ResultRow& row : rows) {
        if (const std::optional<Spread> spread = row.spread()) {
            const auto [least, lower, median, upper, most] = *spread;
            auto* box = new QBoxSet(least, lower, median, upper, most);
            box->setBrush(
                mix(plot.palette().base().color(), plot.palette().highlight().color(), 0.4));
            box->setPen(QPen(plot.palette().text(), 1.5));
            boxes->append(box);
            const QString text =
                QString("%1, %2 seeds: from %3 to %4, median %5")
                    .arg(qt(row.name), QString::number(row.seeds.size()), qt(rounded(least)),
                         qt(rounded(most)), qt(rounded(median)));
            QObject::connect(box, &QBoxSet::hovered, &plot, [text](bool over) { tip(over, text); });
            names << qt(row.name) + " × " + QString::number(row.seeds.size());
            values.insert(values.end(), {least, most});
        } else if (!row.isKept() && row.method->solve &&
                   (steady == nullptr || rankOf(*row.result) < rankOf(*steady->result))) {
            steady = &row;
        }
    }
    if (names.empty()) {
        plot.setMessage("No method has run with several seeds. Choose their number under Methods, "
                        "and compare again.");
        return;
    }
    if (steady != nullptr) {
        values.push_back(steady->result->value);
    }
    plot.setTitle("Over seeds: the least, the quartiles and the most");
    plot.addNameAxis(Qt::AlignBottom, names);
    addPaddedAxis(plot, Qt::AlignLeft, values,
                  headingOf(rows.front(), measureOf(rows.front().result->objective)));
    boxes->setBoxWidth(std::min(0.5, 0.1 * static_cast<double>(names.size())));
    plot.add(boxes.release());
    if (steady != nullptr) {
        const double value = steady->result->value;
        plot.addSteps({{-0.5, value}, {static_cast<double>(names.size()) - 0.5, value}},
                      QPen(ink(plot.palette(), 0.7), 1.5, Qt::DashLine),
                      "The best without chance: " + qt(steady->name + ", " + rounded(value)));
    }
}

void drawWorkInProgress(Plot& plot, const ResultRows& all) {
    const ResultRows rows =
        scheduled(plot, all, "Tick the results to show in the list at the left.");
    if (rows.empty()) {
        return;
    }
    if (!rows.front().scores.contains(Measure::WorkInProgress)) {
        plot.setMessage("With continuous flow, no work in progress is counted.");
        return;
    }
    double end = 0;
    int most = 0;
    for (const ResultRow& row : rows) {
        end = std::max(end, row.result->makespan.toDouble());
        for (const LoadStep& step : row.workInProgress) {
            most = std::max(most, step.count);
        }
    }
    plot.setTitle("Work in progress");
    plot.addValueAxis(Qt::AlignBottom, 0, 1.01 * end, withUnitOf(rows.front(), "Time"));
    plot.addValueAxis(
        Qt::AlignLeft, 0, 1.05 * most,
        rows.front().result->checked || rows.front().result->hybrid ? "Batches" : "Running firings",
        true);
    constexpr std::array styles{Qt::SolidLine, Qt::DashLine, Qt::DotLine};
    for (int line = 0; const ResultRow& row : rows) {
        QList<QPointF> points;
        for (const auto& [time, count] : row.workInProgress) {
            points << QPointF(time.toDouble(), count);
        }
        plot.addSteps(points, QPen(stateColour(line), 2, styles.at(line / 6 % styles.size())),
                      qt(row.name + ", mean " + scoreText(row.scores, Measure::WorkInProgress)));
        ++line;
    }
}

} // namespace batchnet::ui

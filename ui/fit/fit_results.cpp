#include "ui/fit/fit_results.hpp"

#include "core/io/fit_reports.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/plot.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QScrollArea>
#include <QtCharts/QLineSeries>
#include <QtCharts/QScatterSeries>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr const char* guide = R"(<p>The points, curves and residuals come here as you type.</p>
<p>A model has lines such as these, in any order:</p>
<pre>amount from 500 to 4500
k = 0.002
W(0) = amount
dW/dt = -k * W - 1
stop when W falls by 100
output yield = W</pre>
<p>A table of runs has headings, and a row for each run:</p>
<pre>amount, time, yield
500, 890, 275
2000, 3510, 1120</pre>)";

void addAxisAround(Plot& plot, Qt::Alignment side, Range range, const QString& title) {
    const double margin = std::max((range.most - range.least) / 16, 1e-4 * std::abs(range.most));
    plot.addValueAxis(side, range.least - margin, range.most + margin, title);
}

void addCurve(Plot& plot, const QList<QPointF>& points, const QPen& pen) {
    auto* line = new QLineSeries;
    line->replace(points);
    line->setPen(pen);
    plot.add(line);
}

void addDots(Plot& plot, const QList<QPointF>& points) {
    constexpr qsizetype mostDots = 1000; // Each is an item of the scene.
    auto* dots = new QScatterSeries;
    QList<QPointF> shown;
    for (qsizetype i = 0; i < points.size(); i += 1 + (points.size() - 1) / mostDots) {
        shown << points[i];
    }
    dots->replace(shown);
    plot.add(dots);
    dots->setMarkerSize(shown.size() > 100 ? 5 : 8);
    dots->setBrush(ink(plot.palette(), 0.85));
    dots->setPen(QPen(plot.palette().base().color()));
}

void drawCurve(Plot& plot, const Fitting& fitting, std::size_t output) {
    constexpr int segments = 100;
    const FittedOutput& fit = fitting.fits[output];
    const auto& [name, values] = fitting.runs.outputs[output];
    QList<QPointF> points;
    QList<QPointF> curve;
    for (std::size_t run = 0; run < values.size(); ++run) {
        if (values[run]) {
            points << QPointF(fitting.runs.amounts[run], *values[run]);
        }
    }
    for (int i = 0; i <= segments; ++i) {
        const double amount = std::lerp(fit.range.least, fit.range.most, 1.0 * i / segments);
        curve << QPointF(amount, fit.polynomial.at(amount));
    }
    const auto [low, high] = std::ranges::minmax(points + curve, {}, &QPointF::y);
    addAxisAround(plot, Qt::AlignBottom, fit.range, {});
    addAxisAround(plot, Qt::AlignLeft, {low.y(), high.y()}, qt(name));
    addCurve(plot, curve, QPen(plot.palette().highlight(), 2));
    addDots(plot, points);
}

void drawResiduals(Plot& plot, const Fitting& fitting, std::size_t output) {
    const FittedOutput& fit = fitting.fits[output];
    const double largest = fit.largestResidual > 1e-100 ? fit.largestResidual : 1;
    const int power = largest < 0.01 ? static_cast<int>(std::floor(std::log10(largest))) : 0;
    const double unit = std::pow(10.0, power);
    QList<QPointF> points;
    for (std::size_t run = 0; run < fitting.runs.amounts.size(); ++run) {
        if (const std::optional<double> residual = fitting.residual(output, run)) {
            points << QPointF(fitting.runs.amounts[run], *residual / unit);
        }
    }
    addAxisAround(plot, Qt::AlignBottom, fit.range, "V, " + qt(fitting.runs.amountName));
    addAxisAround(plot, Qt::AlignLeft, {-1.1 * largest / unit, 1.1 * largest / unit},
                  power == 0 ? QString("residual") : QString("resid., 1e%1").arg(power));
    addCurve(plot, {{fit.range.least, 0}, {fit.range.most, 0}},
             QPen(plot.palette().highlight(), 1));
    addDots(plot, points);
}

Sheet pointsOf(const std::shared_ptr<const Fitting>& fitting) {
    Sheet sheet{{qt(fitting->runs.amountName)}, static_cast<int>(fitting->runs.amounts.size())};
    for (const RunTable::Output& output : fitting->runs.outputs) {
        sheet.columns << qt(output.name) << "fitted" << "residual";
    }
    sheet.cell = [fitting](int run, int column) {
        const double amount = fitting->runs.amounts[run];
        const std::size_t output = std::max(column - 1, 0) / 3;
        const std::array values{fitting->residual(output, run),
                                fitting->runs.outputs[output].values[run],
                                std::optional(fitting->fits[output].polynomial.at(amount))};
        return Cell{.text = qt(column == 0 ? readingText(amount)
                                           : readingText(values.at(column % 3), column % 3 == 0)),
                    .isNumber = true};
    };
    return sheet;
}

} // namespace

FitResults::FitResults()
    : QSplitter(Qt::Vertical), guide_(new QLabel(guide)), plots_(new QScrollArea),
      table_(new Grid) {
    auto* panes = new QWidget;
    (new QHBoxLayout(panes))->setContentsMargins({});
    panes->layout()->addWidget(guide_);
    guide_->setMargin(24);
    guide_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    panes->setBackgroundRole(QPalette::Base);
    plots_->setFrameShape(NoFrame);
    plots_->setWidgetResizable(true);
    plots_->setWidget(panes);
    table_->setAccessibleName("Points of the fit");
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 5);
    addWidget(plots_);
    addWidget(table_);
    setSizes({7500, 2500});
}

void FitResults::addPane() {
    const OutputPane pane{new QWidget, plainLabel(), new Plot("Points and curve"),
                          new Plot("Residuals")};
    pane.whole->setMinimumWidth(320);
    pane.whole->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    pane.equation->setMargin(6);
    pane.equation->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* layout = new QVBoxLayout(pane.whole);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(pane.equation);
    layout->addWidget(pane.curve, 3);
    layout->addWidget(pane.residuals, 2);
    plots_->widget()->layout()->addWidget(pane.whole);
    panes_.push_back(pane);
}

void FitResults::showFitting(const std::shared_ptr<const Fitting>& fitting) {
    constexpr std::size_t mostPanes = 8;
    const std::size_t count = fitting ? std::min(fitting->fits.size(), mostPanes) : 0;
    while (panes_.size() < count) {
        addPane();
    }
    for (; panes_.size() > count; panes_.pop_back()) {
        delete panes_.back().whole;
    }
    for (std::size_t i = 0; i < count; ++i) {
        panes_[i].equation->setText(
            qt(equationText(*fitting, i) + "\n" + qualityText(fitting->fits[i])));
        panes_[i].curve->setDrawer([=](Plot& plot) { drawCurve(plot, *fitting, i); });
        panes_[i].residuals->setDrawer([=](Plot& plot) { drawResiduals(plot, *fitting, i); });
    }
    guide_->setVisible(!fitting);
    table_->setVisible(fitting != nullptr);
    table_->setSheet(fitting ? pointsOf(fitting) : Sheet());
}

} // namespace batchnet::ui

#include "ui/compare/robustness_page.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/robustness_reports.hpp"
#include "ui/common/field_row.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/plot.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QSpinBox>
#include <QtCharts/QAreaSeries>
#include <QtCharts/QBarSet>
#include <QtCharts/QHorizontalBarSeries>
#include <QtCharts/QLineSeries>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr QRgb lateColour = 0xD55E00;
constexpr QRgb waitColour = 0x009E73;

void drawMakespans(Plot& plot, const Plant& plant, const Robustness& study) {
    std::vector<MakespanBin> bins = study.histogram();
    if (bins.front().from == bins.front().to) {
        bins.front().from -= 0.1;
        bins.front().to += 0.1;
    }
    const double percent = 100.0 / study.options.runs;
    const double top = 1.1 * percent * std::ranges::max(bins, {}, &MakespanBin::runs).runs;
    const double planned = study.planned.toDouble();
    const double low = std::min(bins.front().from, planned);
    const double high = std::max(bins.back().to, planned);
    const double margin = bins.size() == 1 ? 1 : (high - low) / 20;
    plot.setTitle(plant.timeUnit.empty() ? "Makespan" : qt("Makespan (" + plant.timeUnit + ")"));
    plot.addValueAxis(Qt::AlignBottom, low - margin, high + margin);
    plot.addValueAxis(Qt::AlignLeft, 0, top, "Runs (%)");

    auto* area = new QAreaSeries;
    auto* outline = new QLineSeries(area);
    for (const auto& [from, to, runs] : bins) {
        outline->append({{from, 0}, {from, percent * runs}, {to, percent * runs}, {to, 0}});
    }
    area->setUpperSeries(outline);
    plot.add(area);
    area->setBrush(plot.palette().highlight());
    area->setPen(QPen(plot.palette().base(), 1));
    const auto mark = [&](double time, const QPen& pen, const QString& name) {
        plot.addSteps({{time, 0}, {time, top}}, pen, name + " " + qt(estimateText(study, time)));
    };
    mark(planned, QPen(ink(plot.palette(), 1), 2), "Planned:");
    mark(study.percentile(95).toDouble(), QPen(QColor(lateColour), 2, Qt::DashLine), "95% by");
}

void drawRisks(Plot& plot, const Plant& plant, const Robustness& study) {
    if (!study.late && !study.overWait) {
        plot.setMessage("No order has a due date or a waiting limit.");
        return;
    }
    constexpr std::size_t mostOrders = 12;
    std::vector<OrderId> shown;
    for (const OrderId id : plant.orders.ids()) {
        if (study.orders[id].late || study.orders[id].overWait) {
            shown.push_back(id);
        }
    }
    const bool isCut = shown.size() > mostOrders;
    if (isCut) {
        std::ranges::stable_sort(shown, std::greater(), [&](OrderId id) {
            return std::max(study.orders[id].late, study.orders[id].overWait);
        });
        shown.resize(mostOrders);
    }
    std::ranges::reverse(shown); // The axis runs upwards.
    QStringList names;
    for (const OrderId id : shown) {
        names << qt(plant.orders[id].name);
    }
    auto* series = new QHorizontalBarSeries;
    const auto addBars = [&](const QString& name, std::optional<double> OrderRisk::* risk,
                             QRgb colour) {
        auto* bars = new QBarSet(name);
        for (const OrderId id : shown) {
            bars->append(100 * (study.orders[id].*risk).value_or(0));
        }
        bars->setBrush(QColor(colour));
        bars->setPen(QPen(Qt::transparent));
        series->append(bars);
    };
    if (study.overWait) {
        addBars("Waits too long", &OrderRisk::overWait, waitColour);
    }
    if (study.late) {
        addBars("Late", &OrderRisk::late, lateColour);
    }
    series->setBarWidth(0.75);
    plot.setTitle(isCut ? "Chances of the orders most at risk (%)" : "Each order's chances (%)");
    plot.addNameAxis(Qt::AlignLeft, names);
    plot.addValueAxis(Qt::AlignBottom, 0, 100);
    plot.add(series, "Risks");
    plot.chart()->legend()->setMarkerShape(QLegend::MarkerShapeRectangle);
    plot.chart()->legend()->setReverseMarkers(true);
}

Cell cellOf(const Plant& plant, const Robustness& study, OrderId id, int column) {
    const Order& order = plant.orders[id];
    const OrderRisk& risk = study.orders[id];
    if (column == 0) {
        return {qt(order.name)};
    }
    if (column <= 2) {
        const std::optional<double> share = column == 1 ? risk.late : risk.overWait;
        return {.text = qt(chanceText(share)), .isNumber = true, .share = share};
    }
    const std::array times{order.due.value_or(Time()).toDouble(), risk.planned.toDouble(),
                           risk.mean, risk.latest.toDouble()};
    return {.text = column == 3 && !order.due ? "" : qt(estimateText(study, times.at(column - 3))),
            .isNumber = true};
}

} // namespace

RobustnessPage::RobustnessPage(Document& document)
    : document_(document), spread_(new QDoubleSpinBox), runs_(new QSpinBox), seed_(new QSpinBox),
      summary_(plainLabel()), results_(new QWidget), makespans_(new Plot("Makespans")),
      risks_(new Plot("Risks")), orders_(new Grid) {
    const RobustnessOptions usual;
    spread_->setRange(0, 100);
    spread_->setDecimals(1);
    spread_->setSingleStep(5);
    spread_->setSuffix("%");
    spread_->setValue(usual.spread);
    runs_->setRange(1, RobustnessOptions::mostRuns);
    runs_->setSingleStep(usual.runs);
    runs_->setValue(usual.runs);
    seed_->setRange(0, 999'999);
    seed_->setValue(static_cast<int>(usual.seed));
    auto* form = new QHBoxLayout;
    form->setContentsMargins(4, 0, 4, 0);
    form->setSpacing(6);
    addLabelled(*form, "Vary each duration by up to", spread_, "Spread");
    addLabelled(*form, "Runs", runs_, "Runs");
    addLabelled(*form, "Seed", seed_, "Seed of the durations");
    form->addStretch();
    summary_->setMargin(4);
    summary_->setAlignment(Qt::AlignTop);
    orders_->setAccessibleName("Risks of the orders");

    auto* charts = new QHBoxLayout;
    charts->addWidget(makespans_);
    charts->addWidget(risks_);
    auto* layout = new QVBoxLayout(results_);
    layout->setContentsMargins({});
    layout->setSpacing(1);
    layout->addLayout(charts, 5);
    layout->addWidget(orders_, 3);
    orders_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(form);
    layout->addWidget(summary_);
    layout->addWidget(results_, 1);
    setFocusProxy(spread_);

    spread_->setKeyboardTracking(false);
    connect(spread_, &QDoubleSpinBox::valueChanged, this, &RobustnessPage::start);
    for (QSpinBox* box : {runs_, seed_}) {
        box->setKeyboardTracking(false);
        connect(box, &QSpinBox::valueChanged, this, &RobustnessPage::start);
    }
    document.listen(Change::File | Change::Contents | Change::Outcome, this,
                    &RobustnessPage::start);
}

void RobustnessPage::showEvent(QShowEvent* /*event*/) {
    start();
}

void RobustnessPage::start() {
    running_.abandon();
    const std::shared_ptr<const Contents> contents = document_.contents();
    const std::string why = contents && contents->model ? whyNoRobustness(*contents->model) : "";
    if (!isVisible() || !why.empty() || document_.schedule() == nullptr || document_.outOfDate()) {
        showStudy(nullptr,
                  why.empty() ? "Once the plant has a schedule, its risks will be here." : qt(why));
        return;
    }
    const RobustnessOptions options{spread_->value(), runs_->value(),
                                    static_cast<std::uint64_t>(seed_->value())};
    running_.start(
        [this, contents, options, outcome = document_.outcome()](const Job::Context& context) {
            return
                [this, contents,
                 study = std::make_shared<const Robustness>(robustnessOf(
                     *contents->model, outcome->result.checked->schedule, options, context.stop))] {
                    contents_ = contents;
                    showStudy(study, qt(robustnessSummary(*contents->plant(), *study)));
                };
        },
        [this](const Problems& problems) { showStudy(nullptr, qt(describe(problems.front()))); });
    summary_->setText("Playing the schedule with other durations…");
}

void RobustnessPage::showStudy(std::shared_ptr<const Robustness> study, const QString& message) {
    study_ = std::move(study);
    summary_->setText(message);
    results_->setVisible(study_ != nullptr);
    if (study_) {
        const auto drawer = [this](void (*draw)(Plot&, const Plant&, const Robustness&)) {
            return [draw, contents = contents_, shown = study_](Plot& plot) {
                draw(plot, *contents->plant(), *shown);
            };
        };
        makespans_->setDrawer(drawer(drawMakespans));
        risks_->setDrawer(drawer(drawRisks));
        orders_->setSheet(
            {{"Order", "Late", "Waits too long", "Due", "Planned end", "Mean end", "Latest end"},
             static_cast<int>(study_->orders.size()),
             [contents = contents_, shown = study_](int row, int column) {
                 return cellOf(*contents->plant(), *shown, static_cast<OrderId>(row), column);
             }});
    }
    Q_EMIT changed();
}

void RobustnessPage::exportTable() {
    askForTarget(*this, "Export the risks", qt(contents_->source.name) + "-robustness",
                 {"Text (*.txt)", "JSON (*.json)"},
                 [this, contents = contents_, study = study_](const QString& path) {
                     const auto report =
                         endingOf(pathOf(path)) == ".json" ? robustnessJson : robustnessText;
                     document_.write(path, [=] {
                         writeFile(pathOf(path), report(*contents->plant(), *study));
                     });
                 });
}

} // namespace batchnet::ui

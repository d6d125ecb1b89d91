#include "ui/gantt/gantt_view.hpp"

#include "core/base/text.hpp"
#include "core/continuous/hybrid/game.hpp"
#include "core/methods/hybrid_chart.hpp"
#include "core/methods/tree_plans.hpp"
#include "ui/common/page_export.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/curve_menu.hpp"
#include "ui/gantt/gantt_canvas.hpp"
#include "ui/gantt/legend.hpp"
#include "ui/gantt/net_chart.hpp"
#include "ui/gantt/progress_curve.hpp"
#include "ui/gantt/why_panel.hpp"
#include "ui/planning/plan_panes.hpp"

#include <QActionGroup>
#include <QLabel>
#include <QToolBar>
#include <QVBoxLayout>

#include <cmath>

namespace batchnet::ui {
namespace {

/// It grows in leaps, so that a game's bars do not shrink with every firing.
Time extentBeyond(Time reach) {
    if (reach == Time()) {
        return Time::units(10);
    }
    const double leap = roundStep(reach.toDouble() / 8);
    return roundedTime((std::floor(reach.toDouble() / leap) + 1) * leap);
}

QString whyOutOfDate(const Document& document) {
    if (document.isDrawn()) {
        return "Out of date: the net has changed since this schedule. Schedule again with Ctrl+R.";
    }
    return document.rebuilding() || document.contents()->model
               ? "Out of date: the schedule of the changed tables is on its way."
               : "Out of date: the tables have errors, which are listed under Problems.";
}

QLabel* banner() {
    QLabel* label = plainLabel();
    label->setMargin(4);
    label->setAlignment(Qt::AlignCenter);
    label->setStyleSheet("background: #F0B000; color: black");
    label->hide();
    return label;
}

QString warningsOf(const Result& result) {
    const std::size_t count = result.warnings.size();
    if (count == 0) {
        return {};
    }
    return qt(result.warnings.front() +
              (count > 1 ? " The tooltip has " + counted(count - 1, "more warning") + "." : ""));
}

QString whyNothingFires(const Contents& contents) {
    if (contents.plant() != nullptr) {
        return "There is nothing to make. Add an order to the orders table.";
    }
    return contents.network() != nullptr
               ? "The initial stocks meet every demand, so there is nothing to make. Give a state "
                 "a demand in the states table."
               : "The net starts in its goal marking, so nothing needs to fire.";
}

void retitle(QAction& action, const QString& text) {
    action.setText(text);
    action.setToolTip(action.iconText() + " (" +
                      action.shortcut().toString(QKeySequence::NativeText) + ")");
}

} // namespace

GanttView::GanttView(Document& document, GameSession& game)
    : View(document), game_(game), canvas_(new GanttCanvas(document, game)), legend_(new Legend),
      outOfDate_(banner()), warnings_(banner()), groupings_(new QActionGroup(this)),
      curveMenu_(new CurveMenu(this, [this] { showOutcome(); })) {
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(outOfDate_);
    layout->addWidget(warnings_);
    auto* charts = new QHBoxLayout;
    charts->addWidget(canvas_, 1);
    // The curve shows and hides itself, so its holder is what gives way to the explanation.
    auto* progress = new QWidget;
    (new QHBoxLayout(progress))->setContentsMargins({});
    progress->layout()->addWidget(progressCurveOf(document));
    charts->addWidget(progress);
    const PlanPanes planning = addPlanning(document, *canvas_, *this);
    charts->addWidget(planning.list);
    auto* why = new WhyPanel(document, *canvas_->viewport());
    charts->addWidget(why);
    tools()->addAction(why->toggle());
    connect(why->toggle(), &QAction::toggled, progress, &QWidget::setHidden);
    layout->addLayout(charts, 1);
    layout->addWidget(planning.strip);
    layout->addWidget(legend_);
    body->setFocusProxy(canvas_);
    setBody(body);
    addTools();

    document.listen(Change::File, curveMenu_, &CurveMenu::forgetChoice);
    document.listen(Change::Outcome, this, &GanttView::showOutcome);
    connect(&game, &GameSession::changed, this, &GanttView::followGame);
    redraw_.setSingleShot(true);
    connect(&redraw_, &QTimer::timeout, this, &GanttView::showOutcome);
    document.listen<TimeArea>(Change::File, canvas_, &TimeArea::fit);
    document.listen(Change::Selected, canvas_, &GanttCanvas::revealSelection);
    document.listen(Change::Clock, canvas_, &GanttCanvas::revealClock);
}

void GanttView::addGrouping(const QString& text, const QKeySequence& key, Grouping grouping) {
    QAction* action = makeAction(this, text, {}, {key}, [=, this] {
        grouping_ = grouping;
        showOutcome();
    });
    action->setCheckable(true);
    action->setChecked(grouping == grouping_);
    tools()->addAction(groupings_->addAction(action));
    groupBy_[grouping] = action;
}

void GanttView::addTools() {
    addGrouping("By &resource", {"Ctrl+B"}, Grouping::ByResource);
    addGrouping("By or&der", {"Ctrl+Shift+B"}, Grouping::ByOrder);
    addGrouping("By &transition", {"Ctrl+Alt+B"}, Grouping::ByTransition);
    addGrouping("By &state", {"Ctrl+Shift+V"}, Grouping::ByState);
    curves_ = makeAction(
        this, "&Curves…", {}, {{"Ctrl+Alt+K"}},
        [this] {
            const QWidget* button = tools()->widgetForAction(curves_);
            curveMenu_->popup(button->mapToGlobal(button->rect().bottomLeft()));
        },
        "Choose the curves that show");
    details_ = makeAction(this, "&Plans", {}, {{"Ctrl+Alt+P"}}, [this] { Q_EMIT detailsWanted(); });
    export_ = makeAction(
        this, "&Export…", {}, {{"Ctrl+Alt+J"}},
        [this] {
            exportPage(*this, document(), "Export the chart", "-chart",
                       [this] { return canvas_->figure(); });
        },
        "Export the chart with its curves and legend, as PNG, SVG or PDF");
    tools()->addActions({curves_, details_, export_});
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); }, [this] { canvas_->fit(); });
    offerTools();
}

void GanttView::offerTools() {
    const auto& contents = document().contents();
    const bool hasRecipes = !contents || contents->is(PlantKind::Recipes);
    const bool hasOtherUnits = contents && hasUnits(*contents);
    retitle(*groupBy_[Grouping::ByResource],
            hasRecipes || contents->network() != nullptr ? "By &resource" : "By &unit");
    groupBy_[Grouping::ByResource]->setVisible(hasRecipes || hasOtherUnits);
    groupBy_[Grouping::ByOrder]->setVisible(hasRecipes);
    groupBy_[Grouping::ByTransition]->setVisible(hasOtherUnits);
    groupBy_[Grouping::ByState]->setVisible(contents && contents->hasStates() && !game_.isOwn());
    if (!groupBy_[grouping_]->isVisible()) {
        grouping_ = Grouping::ByResource;
        groupBy_[grouping_]->setChecked(true);
    }
    curves_->setVisible(contents && hasCurves(*contents));

    const Result* result = game_.isOwn() ? nullptr : document().found();
    details_->setVisible(result != nullptr && (result->hybrid || result->plans));
    if (details_->isVisible()) {
        retitle(*details_, result->hybrid
                               ? "Re&gional states"
                               : QString("&Plans (%1)").arg(result->plans->plans.size()));
    }
    warnings_->setText(result != nullptr ? warningsOf(*result) : "");
    warnings_->setToolTip(result != nullptr ? plainTip(qt(join(result->warnings, "\n"))) : "");
    warnings_->setVisible(!warnings_->text().isEmpty());
}

void GanttView::followGame() {
    if (game_.isOwn() != revision_.has_value()) {
        showOutcome();
        return;
    }
    if (!revision_ || redraw_.isActive()) {
        return;
    }
    // A hybrid game's chart reaches just as far as its clock.
    const HybridGame* hybrid = game_.hybridGame();
    if (hybrid != nullptr || revision_ != game_.revision() ||
        document().clock() > canvas_->chart().extent) {
        // A long trace is drawn less often, so that it takes a small share of the time.
        constexpr std::size_t firingsPerMillisecond = 50;
        constexpr std::size_t firingsPerMove = 5;
        const Result* schedule = document().found();
        const std::size_t count = hybrid != nullptr
                                      ? firingsPerMove * hybrid->position()
                                      : game_.game()->firings().size() +
                                            (schedule != nullptr ? schedule->firings.size() : 0);
        redraw_.start(static_cast<int>(std::min<std::size_t>(count / firingsPerMillisecond, 1000)));
    }
}

bool GanttView::showChart(Chart chart, const Curves& curves) {
    addCurves(chart, curveMenu_->offer(curves));
    canvas_->setChart(std::move(chart));
    if (!canvas_->chart().rows.empty()) {
        legend_->explain(*document().contents(), canvas_->chart());
        showBody();
    } else if (!curves.empty()) {
        showMessage("There are no bars, and all the curves are hidden. Choose some under Curves.");
        curves_->setEnabled(true);
    }
    return !canvas_->chart().rows.empty() || !curves.empty();
}

void GanttView::showGame() {
    const Contents& contents = *document().contents();
    revision_ = game_.revision();
    outOfDate_->hide();
    canvas_->setEnabled(true);
    Chart chart;
    Curves curves;
    const Game* game = game_.game();
    if (const HybridGame* hybrid = game_.hybridGame()) {
        chart = netChartOf(contents, hybrid->past(), grouping_);
        chart.extent = contents.net()->horizon.value_or(extentBeyond(hybrid->clock()));
        curves = curvesOf(*chart.hybrid);
    } else if (game->timed()) {
        chart = chartOf(contents, game->firings(), document().found(), grouping_);
        const Time reach =
            std::max({chart.makespan, game->clock(), game->nextEvent().value_or(Time())});
        chart.extent = chart.baseline >= reach ? *chart.baseline : extentBeyond(reach);
        curves = curvesOf(contents, game->firings());
    }
    if (!showChart(std::move(chart), curves)) {
        showMessage(game == nullptr || game->timed()
                        ? "Fire a transition, and its bar appears here."
                        : "An untimed game has no chart. F7 gives its room to the net.");
    }
}

void GanttView::showOutcome() {
    if (game_.isOwn()) {
        offerTools();
        showGame();
        return;
    }
    if (std::exchange(revision_, std::nullopt)) {
        canvas_->setChart({});
    }
    // The old chart stays in sight, but its bars no longer stand for anything in the net.
    const QString contradiction = contradictionOf(document());
    const bool isOld =
        (document().outOfDate() || !contradiction.isEmpty()) && !canvas_->chart().rows.empty();
    outOfDate_->setVisible(isOld);
    canvas_->setEnabled(!isOld);
    if (isOld) {
        outOfDate_->setText(contradiction.isEmpty() ? whyOutOfDate(document()) : contradiction);
        warnings_->hide();
        for (QAction* action : {curves_, details_, export_}) {
            action->setEnabled(false);
        }
        return;
    }
    offerTools();
    Chart chart;
    Curves curves;
    if (const Result* result = document().found()) {
        const Contents& contents = *document().contents();
        chart = chartOf(contents, *result, grouping_);
        if (chart.hybrid) {
            curves = curvesOf(*chart.hybrid);
        } else if (!chart.rows.empty()) {
            curves = curvesOf(contents, result->firings);
        }
    }
    if (!showChart(std::move(chart), curves)) {
        showWhyNoChart();
    }
}

void GanttView::showWhyNoChart() {
    const auto& contents = document().contents();
    const auto& outcome = document().outcome();
    if (!contents || !contents->model) {
        showWhyNoNet();
    } else if (document().outOfDate() && document().isDrawn()) {
        const Net& net = *contents->net();
        const char* lacking = isHybrid(net) ? "Give the net a horizon" : "Give a place a goal";
        showMessage((isHybrid(net) ? net.horizon.has_value() : hasGoal(net))
                        ? "Schedule the net with Ctrl+R."
                        : QString(lacking) + ", then schedule the net with Ctrl+R.");
    } else if (!outcome) {
        showMessage(document().working() ? QString("Checking the working schedule…")
                                         : "Scheduling with " + qt(document().method().name) + "…");
    } else if (const QString why = contradictionOf(document()); !why.isEmpty()) {
        showMessage(why);
    } else if (outcome->result.found()) {
        showMessage(whyNothingFires(*contents));
    } else if (outcome->result.status == Status::Infeasible) {
        showMessage("No schedule exists.\n\n" + qt(outcome->result.reason) +
                    (contents->compiled() != nullptr
                         ? "\n\nChange the tables (Ctrl+1), and they are scheduled again."
                         : ""));
    } else {
        showMessage("There is no schedule.\n\n" + qt(outcome->result.reason));
    }
}

} // namespace batchnet::ui

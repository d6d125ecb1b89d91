#include "ui/gantt/gantt_view.hpp"

#include "ui/document/text.hpp"
#include "ui/gantt/gantt_canvas.hpp"
#include "ui/gantt/legend.hpp"
#include "ui/gantt/progress_curve.hpp"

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

} // namespace

GanttView::GanttView(Document& document, GameSession& game)
    : View(document), game_(game), canvas_(new GanttCanvas(document, game)), legend_(new Legend),
      outOfDate_(plainLabel()), groupings_(new QActionGroup(this)) {
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    outOfDate_->setMargin(4);
    outOfDate_->setAlignment(Qt::AlignCenter);
    outOfDate_->setStyleSheet("background: #F0B000; color: black");
    layout->addWidget(outOfDate_);
    auto* charts = new QHBoxLayout;
    charts->addWidget(canvas_, 1);
    charts->addWidget(progressCurveOf(document));
    layout->addLayout(charts, 1);
    layout->addWidget(legend_);
    body->setFocusProxy(canvas_);
    setBody(body);

    addGrouping("By &resource", {"Ctrl+B"}, Grouping::ByResource);
    addGrouping("By or&der", {"Ctrl+Shift+B"}, Grouping::ByOrder);
    byState_ = addGrouping("By &state", {"Ctrl+Shift+V"}, Grouping::ByState);
    addZoomTools([this](double factor) { canvas_->zoomBy(factor); }, [this] { canvas_->fit(); });

    document.listen(Change::Outcome, this, &GanttView::showOutcome);
    connect(&game, &GameSession::changed, this, &GanttView::followGame);
    redraw_.setSingleShot(true);
    connect(&redraw_, &QTimer::timeout, this, &GanttView::showOutcome);
    document.listen(Change::File, canvas_, &GanttCanvas::fit);
    document.listen(Change::Selected, canvas_, &GanttCanvas::revealSelection);
    document.listen(Change::Clock, canvas_, &GanttCanvas::revealClock);
}

QAction* GanttView::addGrouping(const QString& text, const QKeySequence& key, Grouping grouping) {
    QAction* action = makeAction(this, text, {}, {key}, [=, this] {
        grouping_ = grouping;
        showOutcome();
    });
    action->setCheckable(true);
    action->setChecked(grouping == grouping_);
    tools()->addAction(groupings_->addAction(action));
    return action;
}

void GanttView::followGame() {
    if (game_.isOwn() != revision_.has_value()) {
        showOutcome();
    } else if (revision_ &&
               (revision_ != game_.revision() || document().clock() > canvas_->chart().extent)) {
        // A long trace is drawn less often, so that it takes a small share of the time.
        constexpr std::size_t firingsPerMillisecond = 50;
        const Result* schedule = document().found();
        const std::size_t count =
            game_.game()->firings().size() + (schedule != nullptr ? schedule->firings.size() : 0);
        if (!redraw_.isActive()) {
            redraw_.start(
                static_cast<int>(std::min<std::size_t>(count / firingsPerMillisecond, 1000)));
        }
    }
}

void GanttView::showGame() {
    const Game& game = *game_.game();
    const Contents& contents = *document().contents();
    revision_ = game_.revision();
    outOfDate_->hide();
    canvas_->setEnabled(true);
    groupings_->setVisible(contents.tables() != nullptr);
    byState_->setVisible(false);
    if (grouping_ == Grouping::ByState) {
        grouping_ = Grouping::ByResource;
        groupings_->actions().constFirst()->setChecked(true);
    }
    Chart chart =
        game.timed() ? chartOf(contents, game.firings(), document().found(), grouping_) : Chart();
    const Time reach = std::max({chart.makespan, game.clock(), game.nextEvent().value_or(Time())});
    chart.extent = chart.baseline >= reach ? *chart.baseline : extentBeyond(reach);
    canvas_->setChart(std::move(chart));
    if (canvas_->chart().rows.empty()) {
        showMessage(game.timed() ? "Fire a transition, and its bar appears here."
                                 : "An untimed game has no chart. F7 gives its room to the net.");
        return;
    }
    legend_->explain(contents, canvas_->chart());
    showBody();
}

void GanttView::showOutcome() {
    if (game_.isOwn()) {
        showGame();
        return;
    }
    if (std::exchange(revision_, std::nullopt)) {
        canvas_->setChart({});
    }
    // The old chart stays in sight, but its bars no longer stand for anything in the net.
    const bool isOld = document().outOfDate() && !canvas_->chart().rows.empty();
    outOfDate_->setVisible(isOld);
    canvas_->setEnabled(!isOld);
    if (isOld) {
        outOfDate_->setText(whyOutOfDate(document()));
        return;
    }
    const auto& contents = document().contents();
    groupings_->setVisible(!contents || contents->tables() != nullptr);
    const bool hasStates = contents && contents->hasStates();
    byState_->setVisible(hasStates);
    if (!hasStates && grouping_ == Grouping::ByState) {
        grouping_ = Grouping::ByResource;
        groupings_->actions().constFirst()->setChecked(true);
    }
    const Result* result = document().found();
    canvas_->setChart(result != nullptr ? chartOf(*contents, *result, grouping_) : Chart());
    if (canvas_->chart().rows.empty()) {
        showWhyNoChart();
        return;
    }
    legend_->explain(*contents, canvas_->chart());
    showBody();
}

void GanttView::showWhyNoChart() {
    const auto& outcome = document().outcome();
    if (!document().contents() || !document().contents()->model) {
        showWhyNoNet();
    } else if (document().outOfDate() && document().isDrawn()) {
        showMessage(hasGoal(*document().contents()->net())
                        ? "Schedule the net with Ctrl+R."
                        : "Give a place a goal, then schedule the net with Ctrl+R.");
    } else if (!outcome) {
        showMessage("Scheduling with " + qt(document().method().name) + "…");
    } else if (outcome->result.found()) {
        showMessage(document().schedule() != nullptr
                        ? "There is nothing to make. Add an order to the orders table."
                        : "The net starts in its goal marking, so nothing needs to fire.");
    } else if (outcome->result.status == Status::Infeasible) {
        showMessage("No schedule exists.\n\n" + qt(outcome->result.reason));
    } else {
        showMessage("There is no schedule.\n\n" + qt(outcome->result.reason));
    }
}

} // namespace batchnet::ui

#include "ui/game/game_pane.hpp"

#include "core/continuous/hybrid/outlook.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"
#include "ui/game/amount_dialog.hpp"
#include "ui/game/game_rows.hpp"
#include "ui/game/net_stage.hpp"
#include "ui/game/rate_panel.hpp"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QFileDialog>
#include <QLabel>
#include <QMenu>
#include <QSplitter>
#include <QToolButton>

#include <fmt/core.h>

#include <array>

namespace batchnet::ui {
namespace {

constexpr std::array<std::optional<DurationRule>, 3> timings{std::nullopt, DurationRule::Holding,
                                                             DurationRule::Enabling};
constexpr int standingLines = 4;

QToolButton* buttonFor(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(!action->icon().isNull());
    return button;
}

QHBoxLayout* rowOf(std::initializer_list<QWidget*> widgets) {
    auto* row = new QHBoxLayout;
    row->setContentsMargins(6, 3, 4, 3);
    row->setSpacing(3);
    for (QWidget* widget : widgets) {
        row->addWidget(widget, row->count() == 0 ? 1 : 0);
    }
    return row;
}

QVBoxLayout* columnIn(QWidget* widget) {
    auto* column = new QVBoxLayout(widget);
    column->setContentsMargins({});
    column->setSpacing(0);
    return column;
}

/// Sets the text in smaller type where it would not fit, and cuts it short if that is not enough.
void fitInto(QLabel& label, const QString& text, QFont font) {
    constexpr qsizetype longest = 400;
    constexpr double smallest = 0.75;
    const int margins = 2 * label.margin();
    const QRect room(0, 0, std::max(label.width(), label.minimumWidth()) - margins,
                     label.maximumHeight() - margins);
    QString shown = text.size() > longest ? text.left(longest) + "…" : text;
    const auto fits = [&] {
        return QFontMetrics(font).boundingRect(room, Qt::TextWordWrap, shown).height() <=
               room.height();
    };
    const double least = font.pointSizeF() * smallest;
    while (!fits() && font.pointSizeF() - 0.5 >= least) {
        font.setPointSizeF(font.pointSizeF() - 0.5);
    }
    while (!fits() && shown.size() > 8) {
        shown = shown.chopped(8) + "…";
    }
    label.setFont(font);
    label.setText(shown);
}

/// `Makespan 410 min, against 370 min in the schedule.`
std::string comparisonOf(const Document& document, const Result& result) {
    const auto figure = [&](const Result& each) { return withUnit(document, rounded(each.value)); };
    const Result* other = document.found();
    return capitalised(nameOf(result.objective)) + " " + figure(result) +
           (other != nullptr && other->objective == result.objective
                ? ", against " + figure(*other) + " in the schedule."
                : ".");
}

} // namespace

GamePane::GamePane(Document& document, GameSession& session, QMenu& menu)
    : QDockWidget("Token game"), document_(document), session_(session), timing_(new QComboBox),
      byItself_(new QCheckBox("Play fires too")), standing_(plainLabel()),
      traceTitle_(plainLabel()), report_(plainLabel()),
      transitions_(new LazyList(
          "Transitions", 2, [this](int row) { return transitionEntry(row); },
          [this](int row) { chooseRow(row); })),
      trace_(new LazyList(
          "Trace", 1, [this](int row) { return traceEntry(row); },
          [this](int row) {
              session_.seek(static_cast<std::size_t>(row));
              session_.revealFiring();
          })) {
    setFeatures(NoDockWidgetFeatures);
    setTitleBarWidget(new QWidget);
    timing_->setAccessibleName("Timing");
    timing_->addItems({"Untimed", "Holding durations", "Enabling durations"});
    timing_->setToolTip(
        plainTip("Holding: a firing's new tokens are unavailable for its duration.\n"
                 "Enabling: a transition fires once it has stayed enabled for its "
                 "duration."));
    connect(timing_, &QComboBox::activated, this,
            [this](int index) { session_.setTiming(timings.at(index)); });
    byItself_->setChecked(session.firesByItself());
    byItself_->setToolTip(
        plainTip("Beyond the trace, Play fires each discrete transition as soon as it can. "
                 "Otherwise it only runs the clock, and you fire them."));
    connect(byItself_, &QCheckBox::toggled, &session, &GameSession::setFiresByItself);
    connect(&session, &GameSession::amountWanted, this,
            [this](TransitionId id) { (new AmountDialog(session_, id, window()))->open(); });
    standing_->installEventFilter(this);
    standing_->setAccessibleName("Standing");
    standing_->setAutoFillBackground(true);
    standing_->setMargin(6);
    standing_->setAlignment(Qt::AlignVCenter);
    // Of one height, so that the list below stays under the pointer.
    standing_->setFixedHeight(standingLines * fontMetrics().lineSpacing() + 12);
    report_->setMargin(6);
    for (QLabel* label : {standing_, report_}) {
        label->setMinimumWidth(270);
    }
    makeActions(menu);
    setWidget(makeBody());
    connect(&session, &GameSession::changed, this, &GamePane::showState);
    showState();
}

void GamePane::makeActions(QMenu& menu) {
    reset_ = makeAction(
        this, "&Reset", "reload", {{"Ctrl+Shift+R"}}, [this] { session_.reset(); },
        "Forget the trace, and start again");
    wait_ = makeAction(
        this, "&Wait", {}, {{"Alt+Down"}}, [this] { session_.wait(); },
        "Fire nothing, and let time pass to the next event");
    finish_ = makeAction(
        this, "&Finish", {}, {{"F9"}},
        [this] { session_.finishing() ? session_.stop() : session_.finish(); },
        "Let the chosen method play from here to the net's goal");
    keep_ = makeAction(
        this, "&Keep", {}, {{"Shift+F9"}}, [this] { session_.keep(); },
        "Make the finished game the schedule");
    save_ = makeAction(this, "Sa&ve the trace…", "save", {{"Ctrl+Alt+S"}}, [this] {
        askForTarget(*window(), "Save the trace", qt(document_.contents()->source.name) + "-trace",
                     {"Trace (*.json)"}, [this](const QString& path) { session_.save(path); });
    });
    load_ = makeAction(this, "L&oad a trace…", "folder", {{"Ctrl+Alt+O"}}, [this] {
        QFileDialog* dialog = fileDialog(*window(), "Load a trace",
                                         [this](const QString& path) { session_.load(path); });
        dialog->setFileMode(QFileDialog::ExistingFile);
        dialog->setNameFilters({"Traces (*.json)", "All files (*)"});
        dialog->open();
    });
    menu.addSeparator();
    menu.addActions({wait_, reset_, finish_, keep_});
    menu.addSeparator();
    menu.addActions({load_, save_});
}

QWidget* GamePane::makeBody() {
    auto* upper = new QWidget;
    QVBoxLayout* column = columnIn(upper);
    QHBoxLayout* top = rowOf({timing_, buttonFor(wait_), buttonFor(reset_)});
    top->insertWidget(1, byItself_, 1);
    column->addLayout(top);
    column->addWidget(standing_);
    column->addWidget(new RatePanel(session_));
    column->addWidget(transitions_, 1);

    auto* lower = new QWidget;
    column = columnIn(lower);
    column->addLayout(rowOf({traceTitle_, buttonFor(load_), buttonFor(save_)}));
    column->addWidget(trace_, 1);
    column->addWidget(report_);
    QToolButton* finish = buttonFor(finish_);
    finish->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    finishing_ = new QWidget;
    finishing_->setLayout(rowOf({finish, buttonFor(keep_)}));
    column->addWidget(finishing_);

    auto* body = new QSplitter(Qt::Vertical);
    body->addWidget(upper);
    body->addWidget(lower);
    body->setChildrenCollapsible(false);
    body->setSizes({5700, 4300});
    return body;
}

void GamePane::changeEvent(QEvent* event) {
    QDockWidget::changeEvent(event);
    if (event->type() == QEvent::PaletteChange && session_.active()) {
        showStanding();
    }
}

bool GamePane::eventFilter(QObject* watched, QEvent* event) {
    if (watched == standing_ && event->type() == QEvent::Resize && session_.active() &&
        session_.hasGame()) {
        showStanding();
    }
    return QDockWidget::eventFilter(watched, event);
}

void GamePane::showState() {
    const bool active = session_.active();
    const Game* game = session_.game();
    load_->setEnabled(session_.available());
    save_->setEnabled(active);
    reset_->setEnabled(active);
    wait_->setEnabled(active && session_.nextEvent());
    finish_->setEnabled(active && game != nullptr && hasGoal(game->net()));
    finish_->setText(session_.finishing() ? "Stop &finishing"
                                          : "&Finish with " + qt(document_.method().name));
    keep_->setEnabled(active && session_.finished() != nullptr);
    if (active) {
        timing_->setVisible(game != nullptr);
        finishing_->setVisible(game != nullptr);
        byItself_->setVisible(game == nullptr);
        timing_->setCurrentIndex(
            game != nullptr && game->timed() ? 1 + static_cast<int>(!game->rule().holds()) : 0);
        showLists();
        showStanding();
    }
    setVisible(active);
}

void GamePane::showStanding() {
    const Prospects& prospects = session_.prospects();
    const std::string& notice = session_.notice().text;
    const HybridGame* hybrid = session_.hybridGame();
    const bool isCalm = hybrid != nullptr ? hybrid->alarms().empty() : prospects.contested.empty();
    QColor colour = isCalm ? ink(palette(), 0.2) : conflictColour;
    if (!notice.empty() || prospects.standing != Standing::Open) {
        const bool isWon = prospects.standing == Standing::Goal &&
                           (hybrid == nullptr || firstBreachIn(*hybrid).empty());
        colour = notice.empty() && isWon ? enabledColour : alarmColour;
    }
    QPalette tinted = palette();
    tinted.setColor(QPalette::Window, mix(palette().base().color(), colour, 0.28));
    standing_->setPalette(tinted);
    const std::string summary =
        hybrid != nullptr ? summaryOf(*hybrid, prospects) : summaryOf(*session_.game(), prospects);
    const QString text = qt(notice.empty() ? summary : notice);
    fitInto(*standing_, text, font());
    standing_->setToolTip(plainTip(text));

    const Result* result = session_.finished();
    report_->setText(
        qt((result != nullptr ? comparisonOf(document_, *result) + " " : "") + session_.report()));
    report_->setVisible(!report_->text().isEmpty());
}

void GamePane::showLists() {
    const bool flows = session_.hybridGame() != nullptr;
    IdVector<TransitionId, bool> isChoice(session_.net().transitions.size());
    for (const Prospects::Choice& choice : session_.prospects().choices) {
        isChoice[choice.transition] = true;
    }
    blocked_.clear();
    for (const TransitionId id : isChoice.ids()) {
        if (!isChoice[id]) {
            blocked_.push_back(id);
        }
    }
    transitions_->showRows(isChoice.size());
    trace_->showRows(session_.length() + 1);
    const char* followed = flows ? "The plan" : "The schedule";
    traceTitle_->setText(
        qt(fmt::format("{}: {} of {}", session_.isOwn() ? "Trace" : followed, session_.position(),
                       counted(session_.length(), flows ? "move" : "firing"))));
    trace_->follow(session_.position());
}

ListEntry GamePane::transitionEntry(int row) const {
    const auto& choices = session_.prospects().choices;
    const auto index = static_cast<std::size_t>(row);
    const std::size_t count = choices.size() + blocked_.size();
    // A row may be asked for while the list is still catching up with the game.
    if (!session_.active() || count != session_.net().transitions.size() || index >= count) {
        return {};
    }
    return index < choices.size()
               ? transitionEntryOf(session_, choices[index].transition, &choices[index])
               : transitionEntryOf(session_, blocked_[index - choices.size()], nullptr);
}

ListEntry GamePane::traceEntry(int row) const {
    const auto count = static_cast<std::size_t>(row);
    return session_.hasGame() && count <= session_.length() ? traceEntryOf(session_, count)
                                                            : ListEntry();
}

void GamePane::chooseRow(int row) {
    const auto& choices = session_.prospects().choices;
    const auto index = static_cast<std::size_t>(row);
    if (index < choices.size()) {
        const std::size_t before = session_.position();
        session_.choose(choices[index].transition);
        if (session_.position() != before) {
            session_.revealFiring();
        }
    } else {
        const TransitionId id = blocked_[index - choices.size()];
        document_.select(id);
        session_.choose(id);
    }
}

} // namespace batchnet::ui

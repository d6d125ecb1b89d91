#include "ui/compare/compare_view.hpp"

#include "core/base/text.hpp"
#include "core/io/comparison_file.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/common/page_export.hpp"
#include "ui/compare/compare_pages.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/compare/robustness_page.hpp"
#include "ui/compare/rules_dialog.hpp"
#include "ui/compare/scenarios_page.hpp"
#include "ui/compare/sweep_page.hpp"
#include "ui/document/description.hpp"
#include "ui/document/text.hpp"

#include <QInputDialog>
#include <QLabel>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>
#include <QVBoxLayout>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

Comparison withoutContents(const ResultRows& rows) {
    Comparison plain;
    std::ranges::copy(rows, std::back_inserter(plain));
    return plain;
}

} // namespace

CompareView::CompareView(Document& document)
    : View(document), session_(document), sweep_(new SweepPage(document)),
      scenarios_(new ScenariosPage(document)), robustness_(new RobustnessPage(document)),
      pages_(new ComparePages(model_, sweep_)), status_(plainLabel()) {
    pages_->addPageApart("Scenarios", scenarios_);
    pages_->addPageApart("Robustness", robustness_);
    auto* body = new QWidget;
    auto* layout = new QVBoxLayout(body);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    status_->setMargin(4);
    status_->setWordWrap(false);
    layout->addWidget(status_);
    layout->addWidget(pages_, 1);
    body->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    body->setFocusProxy(pages_);
    setBody(body);
    addTools();

    connect(&document, &Document::changed, this, [this](Changes changes) {
        if (changes.testFlag(Change::File)) {
            model_.forgetTicks();
            pages_->showSweep(false);
            pages_->stack().unpin();
            pages_->stack().fit();
            sweep_->stack().fit();
            showRows();
        }
    });
    connect(&session_, &CompareSession::changed, this, &CompareView::showRows);
    connect(&session_, &CompareSession::adopted, this, &CompareView::scheduleWanted);
    connect(&session_, &CompareSession::differenceFound, pages_, &ComparePages::showDifference);
    connect(&model_, &ResultsModel::shownChanged, this, &CompareView::showTools);
    connect(pages_, &ComparePages::focusChanged, this, &CompareView::showTools);
    connect(scenarios_, &ScenariosPage::changed, this, &CompareView::showTools);
    connect(robustness_, &RobustnessPage::changed, this, &CompareView::showTools);
    connect(pages_, &ComparePages::rowActivated, adopt_, &QAction::trigger);
    showRows();
}

CompareView::~CompareView() {
    // The pages refer to the model, which would otherwise go first.
    delete pages_;
}

void CompareView::addTools() {
    const auto add = [this](const QString& text, const QString& icon, const QKeySequence& key,
                            const std::function<void()>& triggered, const QString& tip) {
        QAction* action = makeAction(this, text, icon, {key}, triggered, tip);
        tools()->addAction(action);
        static_cast<QToolButton*>(tools()->widgetForAction(action))
            ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        return action;
    };
    compare_ = add(
        "&Compare", "schedule", {"Ctrl+Shift+M"}, [this] { compare(); },
        "Run every rule, and the methods chosen");
    stop_ = add(
        "&Stop", "stop", {"Shift+Esc"},
        [this] {
            session_.stop();
            sweep_->stop();
            scenarios_->stop();
        },
        "Stop comparing, and keep what has been found");
    // Without its text, so that the tabs beside the tools stay whole on a small screen.
    static_cast<QToolButton*>(tools()->widgetForAction(stop_))
        ->setToolButtonStyle(Qt::ToolButtonIconOnly);
    add(
        "&Methods…", {}, {"Ctrl+Shift+J"}, [this] { chooseMethods(); },
        "Choose the methods to run besides the rules, and the number of seeds");
    auto* whatIf = new QMenu("What &if", this);
    whatIf->addAction(makeAction(
        this, "&Scenarios", {}, {{"Ctrl+Alt+Shift+S"}}, [this] { showApart(scenarios_); },
        "Set variants of the plant side by side"));
    whatIf->addAction(makeAction(
        this, "&Robustness", {}, {{"Ctrl+Alt+Shift+V"}}, [this] { showApart(robustness_); },
        "Vary the durations, and see the risks of the schedule"));
    toSweep_ = makeAction(
        this, "S&weep", {}, {{"Ctrl+Shift+Q"}}, [this] { showApart(sweep_); },
        "Run one method over a grid of its settings");
    whatIf->addAction(toSweep_);
    tools()->addAction(whatIf->menuAction());
    static_cast<QToolButton*>(tools()->widgetForAction(whatIf->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
    rules_ =
        add("Your &rules…", {}, {"Ctrl+U"}, [this] { editRules(); }, "Write rules of your own");
    tools()->addSeparator();
    differ_ = add(
        "First &difference", {}, {"Ctrl+Shift+F"}, [this] { findDifference(); },
        "Go to the first decision where the first two ticked rules differ");
    adopt_ = add(
        "&Use as schedule", {}, {"Ctrl+Shift+U"}, [this] { adopt(); },
        "Make the selected result the document's schedule");
    keep_ = add(
        "&Keep…", {}, {"Ctrl+Shift+K"}, [this] { keep(); },
        "Name the selected result, and keep it in the document");
    remove_ = add(
        "Remo&ve", {}, {"Ctrl+Shift+Del"}, [this] { session_.remove(*pages_->selected()); },
        "Remove the selected kept result from the document");

    auto* exports = new QMenu("&Export", this);
    exports->addAction(
        makeAction(this, "The &table…", {}, {{"Ctrl+Shift+A"}}, [this] { exportTable(); }));
    exports->addAction(makeAction(this, "The &charts of this page…", {}, {{"Ctrl+Shift+H"}},
                                  [this] { exportCharts(); }));
    export_ = exports->menuAction();
    tools()->addAction(export_);
    static_cast<QToolButton*>(tools()->widgetForAction(export_))
        ->setPopupMode(QToolButton::InstantPopup);
    addZoomTools([this](double factor) { pages_->stack().zoomBy(factor); },
                 [this] { pages_->stack().fit(); });
    zooms_ = tools()->actions().last(3);
}

void CompareView::compare() {
    Q_EMIT wanted();
    pages_->showSweep(false);
    session_.start(entrants_.others, entrants_.seeds);
}

void CompareView::showApart(QWidget* page) {
    if (!document().contents()) {
        return;
    }
    Q_EMIT wanted();
    pages_->turnTo(page);
    showRows();
    page->setFocus();
}

void CompareView::chooseMethods() {
    auto* dialog = new MethodsDialog(entrants_, document().contents()->model,
                                     document().runOptions().timeLimit, this);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        entrants_ = dialog->entrants();
        if (whyNotComparable().isEmpty()) {
            compare();
        }
    });
    dialog->open();
}

void CompareView::editRules() {
    const auto& saved = document().comparisons();
    auto* dialog = new RulesDialog(saved ? saved->rules : std::vector<UserRule>(), this);
    connect(dialog, &QDialog::accepted, this, [this, dialog] {
        session_.setRules(dialog->rules());
        if (session_.hasRuns() && !session_.outOfDate() && !session_.running()) {
            Q_EMIT wanted();
            session_.rerunUserRules(entrants_.seeds);
        } else if (whyNotComparable().isEmpty()) {
            compare();
        }
    });
    dialog->open();
}

void CompareView::keep() {
    const ResultRow row = *pages_->selected();
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(row.isKept() ? "Rename the result" : "Keep the result");
    dialog->setLabelText("Its name in the document, which keeps it in a .plant file:");
    dialog->setTextValue(qt(row.isKept() ? row.name : row.name + ", kept"));
    connect(dialog, &QInputDialog::textValueSelected, this, [this, row](const QString& text) {
        const std::string name = tidy(text.toStdString());
        session_.keep(row, name.empty() ? row.name : name);
    });
    dialog->open();
}

void CompareView::adopt() {
    const ResultRow& row = *pages_->selected();
    if (const QString why = session_.whyNotAdoptable(row); !why.isEmpty()) {
        document().reporting("Could not use the result")({{.cause = why.toStdString()}});
    } else {
        session_.adopt(row);
    }
}

ResultRows CompareView::rivals() const {
    ResultRows rows = model_.ticked();
    const auto decides = [](const ResultRow& row) {
        return !row.isKept() && row.method->isRule && row.hasSchedule();
    };
    std::erase_if(rows, std::not_fn(decides));
    // Where too few are ticked, the best others stand in; not `random`, whose choices have no
    // reason.
    for (const ResultRow& row : model_.rows()) {
        if (rows.size() < 2 && decides(row) && !row.method->isRandom &&
            (rows.empty() || row.workInProgress != rows.front().workInProgress)) {
            rows.push_back(row);
        }
    }
    rows.resize(std::min<std::size_t>(rows.size(), 2));
    return rows;
}

void CompareView::findDifference() {
    const ResultRows rows = rivals();
    if (rows.size() < 2) {
        document().reporting("Could not find the first difference")(
            {{.cause = "Fewer than two rules are ticked. Searches and kept results make no "
                       "decisions that could be shown.",
              .remedy = "Tick two rules."}});
        return;
    }
    Q_EMIT wanted();
    model_.tickOnly({rows[0].key(), rows[1].key()});
    session_.findDifference(rows[0], rows[1]);
}

void CompareView::exportTable() {
    if (pages_->showsSweep()) {
        sweep_->exportSweep(false);
        return;
    }
    if (pages_->pageApart() != nullptr) {
        pages_->pageApart() == scenarios_ ? scenarios_->exportTable() : robustness_->exportTable();
        return;
    }
    // Rows of an earlier plant cannot be reported in the terms of this one.
    ResultRows rows = model_.rows();
    const ResultRow lead = session_.rows().front();
    std::erase_if(rows, [&](const ResultRow& row) {
        return row.contents != lead.contents || row.result->objective != lead.result->objective;
    });
    askForTarget(
        *this, "Export the comparison", qt(lead.contents->source.name) + "-comparison",
        {"Workbook (*.xlsx)", "CSV (*.csv)", "JSON (*.json)", "Text (*.txt)"},
        [this, contents = lead.contents, table = withoutContents(rows)](const QString& path) {
            document().write(path, [=] { writeComparison(*contents->model, table, pathOf(path)); });
        });
}

void CompareView::exportCharts() {
    if (pages_->showsSweep()) {
        sweep_->exportSweep(true);
        return;
    }
    Q_EMIT wanted();
    exportPage(*this, document(), "Export the charts", "-charts",
               [this] { return pages_->picture(); });
}

QString CompareView::whyNotComparable() const {
    const auto& contents = document().contents();
    if (!contents || !contents->model) {
        return "There is nothing to compare until the errors under Problems are corrected.";
    }
    return document().isDrawn() && !hasGoal(*contents->net()) && !isHybrid(*contents->net())
               ? "Give a place a goal. Then the rules can be compared on this net."
               : "";
}

bool CompareView::hasRules() const {
    const auto& contents = document().contents();
    return !contents || !contents->model ||
           std::ranges::any_of(methods(), [&](const Method& method) {
               return method.isRule && !misfitOf(method, *contents->model);
           });
}

QString CompareView::summary() const {
    if (session_.running()) {
        const auto [ended, planned] = session_.progress();
        return QString("Comparing: %1 of %2 runs have ended…").arg(ended).arg(planned);
    }
    if (session_.outOfDate()) {
        return "Out of date: the document or the objective has changed since these runs. Compare "
               "again with Ctrl+Shift+M.";
    }
    const Comparison rows = withoutContents(session_.rows());
    const Compared* best = bestOf(rows);
    if (rows.empty()) {
        return "Click Compare (Ctrl+Shift+M) to fill these pages.";
    }
    if (best == nullptr) {
        return session_.hasRuns() ? "No method found a schedule."
                                  : "No kept result fits the document as it is now.";
    }
    const MeasureInfo& measure = infoOf(measureOf(best->result->objective));
    const auto figure = [&](double value) {
        return measure.dimension == Dimension::Time ? withUnit(document(), rounded(value))
                                                    : rounded(value);
    };
    const std::optional<double> bound = boundOf(rows);
    return qt(fmt::format(
        "Best {}: {} by {}  ·  {}{}", measure.key, figure(best->result->value), best->name,
        bound ? fmt::format("{} bound {}  ·  ", measure.moreIsBetter ? "upper" : "lower",
                            figure(*bound))
              : "",
        session_.hasRuns() ? "every schedule was checked"
                           : "click Compare to run the rules beside what is kept"));
}

void CompareView::showRows() {
    if (const Objective objective = document().objective();
        !session_.outOfDate() && std::exchange(sortedFor_, objective) != objective) {
        pages_->sortBy(measureOf(objective));
    }
    model_.setRows(session_.rows(), session_.outOfDate());
    status_->setText(summary());
    const bool warns = session_.outOfDate() && !session_.running();
    status_->setStyleSheet(warns ? "background: #F0B000; color: black" : "");
    if (!session_.rows().empty() || session_.running() || pages_->pageApart() != nullptr) {
        showBody();
    } else if (const QString why = whyNotComparable(); !why.isEmpty()) {
        showMessage(why);
    } else if (hasRules()) {
        showMessage(
            "Click Compare (Ctrl+Shift+M) to run every rule side by side.\n\nAdd searches "
            "under Methods, and write your own under Your rules.\n\nUnder What if are scenarios of "
            "the plant, the risks of its schedule, and sweeps of a method's settings.");
    } else {
        showMessage(
            "Click Compare (Ctrl+Shift+M) to run the methods for this kind of model side by "
            "side.");
    }
    showTools();
}

void CompareView::showTools() {
    for (QAction* action : tools()->actions()) {
        action->setEnabled(document().contents() != nullptr);
    }
    const ResultRow* row = pages_->selected();
    const bool isKept = row != nullptr && row->isKept();
    const ResultRows& rows = session_.rows();
    compare_->setEnabled(whyNotComparable().isEmpty() && !session_.running());
    const QWidget* apart = pages_->pageApart();
    const bool isFilled = apart == sweep_       ? sweep_->sweep().has_value()
                          : apart == scenarios_ ? scenarios_->hasRuns()
                                                : robustness_->study() != nullptr;
    status_->setVisible(apart == nullptr);
    toSweep_->setEnabled(whyNotComparable().isEmpty());
    rules_->setEnabled(rules_->isEnabled() && hasRules());
    stop_->setEnabled(session_.running() || sweep_->running() || scenarios_->running());
    differ_->setEnabled(session_.hasRuns() && hasRules());
    adopt_->setEnabled(row != nullptr && row->hasSchedule());
    keep_->setEnabled(isKept || adopt_->isEnabled());
    keep_->setText(isKept ? "Re&name…" : "&Keep…");
    remove_->setEnabled(isKept);
    export_->setEnabled(apart != nullptr ? isFilled
                                         : !rows.empty() && rows.front().contents->model);
    for (QAction* action : export_->menu()->actions()) {
        action->setEnabled(export_->isEnabled());
    }
    for (QAction* zoom : zooms_) {
        zoom->setEnabled(apart != nullptr ? isFilled && apart != robustness_
                                          : !rows.empty() && pages_->showsStack());
    }
}

} // namespace batchnet::ui

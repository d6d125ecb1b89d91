#include "ui/fit/fit_view.hpp"

#include "core/base/text.hpp"
#include "core/io/files.hpp"
#include "core/io/fit_reports.hpp"
#include "core/io/metamodel_file.hpp"
#include "ui/common/field_row.hpp"
#include "ui/common/file_dialogs.hpp"
#include "ui/document/text.hpp"
#include "ui/fit/attach_bar.hpp"
#include "ui/fit/fit_form.hpp"
#include "ui/fit/fit_results.hpp"

#include <QFileDialog>
#include <QInputDialog>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>
#include <QUndoStack>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int pauseMilliseconds = 200;
/// Typing that goes on within this time is one step to undo.
constexpr int stepMilliseconds = 2000;

Metamodel stillExample() {
    return {.name = "Rayleigh still", .text = readFile(":/plants/models/rayleigh-still.model")};
}

std::string freeName(const std::vector<Metamodel>& others, const std::string& wanted) {
    std::string name = wanted;
    for (int n = 2; std::ranges::count(others, name, &Metamodel::name) > 0; ++n) {
        name = fmt::format("{} ({})", wanted, n);
    }
    return name;
}

} // namespace

FitView::FitView(Document& document)
    : View(document), names_(steadyList(20)), form_(new FitForm), results_(new FitResults),
      stale_(plainLabel("These are the last results. They are not of the text as it is now.")),
      hint_(plainLabel()) {
    addTools();
    setBody(makeBody());
    showBody();
    pause_.setSingleShot(true);
    connect(&pause_, &QTimer::timeout, this, &FitView::refit);
    connect(&document, &Document::changed, this, &FitView::follow);
    connect(form_, &FitForm::edited, this, &FitView::takeEdit);
    connect(names_, &QComboBox::activated, this,
            [this](int position) { choose(metamodels().at(position).name); });
    showState();
}

QWidget* FitView::makeBody() {
    const auto column = [](QWidget* owner) {
        auto* layout = new QVBoxLayout(owner);
        layout->setContentsMargins({});
        layout->setSpacing(0);
        return layout;
    };
    auto* heading = new QHBoxLayout;
    heading->setContentsMargins(6, 4, 6, 4);
    heading->setSpacing(6);
    addLabelled(*heading, "Model or runs", names_, "Fits of this document", 1);
    auto* left = new QWidget;
    QVBoxLayout* layout = column(left);
    layout->addLayout(heading);
    layout->addWidget(form_, 1);

    stale_->setMargin(4);
    stale_->setStyleSheet("background: #F0B000; color: black");
    auto* right = new QWidget;
    layout = column(right);
    layout->addWidget(stale_);
    layout->addWidget(results_, 1);

    auto* sides = new QSplitter;
    sides->addWidget(left);
    sides->addWidget(right);
    sides->setChildrenCollapsible(false);
    sides->setSizes({3600, 6400});
    bar_ = new AttachBar(document(), attach_);
    hint_->setContentsMargins(6, 0, 6, 4);
    auto* body = new QWidget;
    layout = column(body);
    layout->addWidget(sides, 1);
    layout->addWidget(bar_);
    layout->addWidget(hint_);
    body->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    body->setFocusProxy(form_);
    return body;
}

void FitView::addTools() {
    const auto action = [this](const QString& text, const QKeySequence& key,
                               const std::function<void()>& triggered, const QString& tip = {}) {
        QAction* made = makeAction(this, text, {}, {key}, triggered, tip);
        made->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        addAction(made);
        return made;
    };
    auto* fresh = new QMenu("&New", this);
    fresh->addAction(action("&Model", {"Ctrl+Alt+M"}, [this] { add({.name = "Model"}); }));
    fresh->addAction(
        action("&Table of runs", {"Ctrl+Alt+R"}, [this] { add({"Runs", Metamodel::Kind::Runs}); }));
    fresh->addSeparator();
    fresh->addAction(
        action("Example: Rayleigh &still", {"Ctrl+Alt+Shift+M"}, [this] { add(stillExample()); }));
    fresh->addAction(action("Example: batch &reactor", {"Ctrl+Alt+Shift+R"}, [this] {
        add({.name = "Batch reactor",
             .text = readFile(":/plants/models/batch-reactor.model"),
             .degree = 2});
    }));
    tools()->addAction(fresh->menuAction());
    static_cast<QToolButton*>(tools()->widgetForAction(fresh->menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
    remove_ = action("Remo&ve", {"Ctrl+Alt+V"}, [this] { remove(); }, "Remove this model or table");
    export_ =
        action("&Export…", {"Ctrl+Alt+E"}, [this] { exportFit(); }, "Save the points or the plots");
    tools()->addActions({action(
                             "&Load…", {"Ctrl+Alt+I"}, [this] { load(); },
                             "Add measured runs from a CSV file or a workbook, or a model's text"),
                         action("&Rename…", {"F2"}, [this] { rename(); }), remove_, export_});
    attach_ = action(
        "Attach", {"Ctrl+Return"}, [this] { attach(); }, "Give the polynomials to this transition");
    action("Go to the fault", {"F3"}, [this] { form_->goToFault(); });
}

std::vector<Metamodel> FitView::metamodels() const {
    const auto& kept = document().metamodels();
    return kept && !kept->all.empty() ? kept->all : std::vector{stillExample()};
}

void FitView::follow(Changes changes) {
    if (changes.testFlag(Change::File)) {
        loading_.abandon();
        shown_ = {};
    }
    if (changes.testAnyFlags(Change::File | Change::Metamodels)) {
        choose(shown_.name);
    } else if (changes.testAnyFlags(Change::Edit | Change::Drawing)) {
        attached_.clear();
        // The bar may hear of the change later.
        bar_->setFitting(result_);
        showState();
    }
}

void FitView::choose(const std::string& name) {
    const std::vector<Metamodel> all = metamodels();
    auto chosen = std::ranges::find(all, name, &Metamodel::name);
    chosen = chosen != all.end() ? chosen : all.begin();
    names_->clear();
    for (const Metamodel& each : all) {
        names_->addItem(qt(each.name) + (document().metamodels() ? "" : " (an example to change)"));
    }
    names_->setCurrentIndex(static_cast<int>(chosen - all.begin()));
    const bool isOther = chosen->name != shown_.name;
    shown_ = *chosen;
    form_->showMetamodel(shown_);
    if (isOther) {
        fitted_.reset();
        loadWarnings_.clear();
        result_ = nullptr;
        results_->showFitting(nullptr);
        bar_->setFitting(nullptr);
        form_->showVerdict(nullptr, {});
    }
    if (fitted_ != shown_) {
        fitting_.abandon();
        fitted_.reset();
        attached_.clear();
        pause_.start(isOther ? 0 : pauseMilliseconds);
    }
    showState();
}

void FitView::save(const QString& text, std::vector<Metamodel> all, int gesture) {
    document().setMetamodels(
        text,
        all.empty() ? nullptr : std::make_shared<const Metamodels>(Metamodels{std::move(all)}),
        gesture);
}

void FitView::takeEdit(const Metamodel& metamodel) {
    if (!sinceEdit_.isValid() || sinceEdit_.hasExpired(stepMilliseconds)) {
        gesture_ = document().newGesture();
    }
    sinceEdit_.start();
    loadWarnings_.clear();
    save("Change the fit", withMetamodel(document().metamodels().get(), metamodel).all, gesture_);
}

void FitView::add(Metamodel metamodel) {
    const auto& kept = document().metamodels();
    metamodel.name = freeName(kept ? kept->all : std::vector<Metamodel>(), metamodel.name);
    save("Add a fit", withMetamodel(kept.get(), metamodel).all);
    choose(metamodel.name);
    form_->setFocus();
}

void FitView::load() {
    QFileDialog* chooser = fileDialog(*this, "Load runs or a model", [this](const QString& path) {
        loading_.start(
            [this, path](const Job::Context&) {
                Problems warnings;
                const Metamodel metamodel = readMetamodelFile(pathOf(path), warnings);
                return [=, this] {
                    add(metamodel);
                    loadWarnings_ = warnings;
                };
            },
            document().reporting("Could not load the file"));
    });
    chooser->setFileMode(QFileDialog::ExistingFile);
    chooser->setNameFilters(
        {"Runs and models (*.csv *.tsv *.xlsx *.xlsm *.model *.txt)", "All files (*)"});
    chooser->open();
}

void FitView::rename() {
    auto* dialog = new QInputDialog(this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle("Rename the fit");
    dialog->setLabelText("Its name in the document:");
    dialog->setTextValue(qt(shown_.name));
    connect(dialog, &QInputDialog::textValueSelected, this, [this](const QString& text) {
        std::vector<Metamodel> all = metamodels();
        if (std::string name = tidy(text.toStdString()); !name.empty() && name != shown_.name) {
            name = freeName(all, name);
            all.at(names_->currentIndex()).name = name;
            save("Rename the fit", all);
            choose(name);
        }
    });
    dialog->open();
}

void FitView::remove() {
    std::vector<Metamodel> all = metamodels();
    all.erase(all.begin() + names_->currentIndex());
    save("Remove the fit", all);
}

void FitView::exportFit() {
    askForTarget(*this, "Export the fit", qt(shown_.name) + "-fit",
                 {"Points as a workbook (*.xlsx)", "Points as CSV (*.csv)", "JSON (*.json)",
                  "Text (*.txt)", "Plots as SVG (*.svg)", "Plots as PNG (*.png)",
                  "Plots as PDF (*.pdf)"},
                 [this, fitting = result_](const QString& path) {
                     document().write(path, [=] { writeFitting(*fitting, pathOf(path)); });
                 });
}

void FitView::attach() {
    const FitAttachment attachment = bar_->attachment().value();
    Net attached;
    try {
        attached = withFit(document().drawing()->net, *result_, attachment);
    } catch (const InputError& error) {
        document().reporting("Could not attach the fit")(error.problems());
        return;
    }
    const bool keepsExample = !document().metamodels();
    if (keepsExample) {
        document().history().beginMacro("Attach the fit");
        save("Add a fit", {shown_});
    }
    document().edit("Attach the fit", [&](Net& net, Elements& picked) {
        net = attached;
        picked = {attachment.transition};
    });
    if (keepsExample) {
        document().history().endMacro();
    }
    attached_ = "Attached: " + qt(attachmentSummary(attached, attachment));
    showState();
}

void FitView::showEvent(QShowEvent* event) {
    View::showEvent(event);
    if (!fitted_) {
        refit();
    }
    showState();
}

void FitView::hideEvent(QHideEvent* event) {
    View::hideEvent(event);
    showState();
}

void FitView::refit() {
    if (!isVisible() || fitted_ == shown_) {
        return;
    }
    fitted_ = shown_;
    fitting_.start(
        [this, metamodel = shown_,
         limit = document().runOptions().timeLimit](const Job::Context& context) {
            const auto fitting =
                std::make_shared<const Fitting>(fittingOf(metamodel, Budget(limit, context.stop)));
            return [this, fitting] { takeResult(fitting, fitting->warnings); };
        },
        [this](const Problems& problems) { takeResult(nullptr, problems); });
    showState();
}

void FitView::takeResult(std::shared_ptr<const Fitting> fitting, const Problems& problems) {
    Problems all = problems;
    all.insert(all.end(), loadWarnings_.begin(), loadWarnings_.end());
    form_->showVerdict(fitting.get(), trim(shown_.text).empty() ? Problems() : all);
    isFaulty_ = fitting == nullptr;
    if (fitting) {
        result_ = std::move(fitting);
        results_->showFitting(result_);
        bar_->setFitting(result_);
    }
    showState();
}

void FitView::showState() {
    const bool isCurrent = result_ && !isFaulty_ && fitted_ == shown_ && !fitting_.running();
    const bool hasTransitions =
        document().drawing() && !document().drawing()->net.transitions.empty();
    for (QAction* action : tools()->actions()) {
        action->setEnabled(isVisible());
    }
    stale_->setVisible(result_ && isFaulty_);
    export_->setEnabled(isCurrent && isVisible());
    remove_->setEnabled(document().metamodels() && isVisible());
    attach_->setEnabled(isCurrent && bar_->attachment());
    if (!attached_.isEmpty()) {
        hint_->setText(attached_);
    } else if (fitting_.running()) {
        hint_->setText("Fitting…");
    } else if (!hasTransitions) {
        hint_->setText(
            "To attach a fit, draw a transition with an input and an output place in the "
            "Net view (Ctrl+2).");
    } else {
        hint_->setText(isCurrent ? "Attach makes the transition take a variable amount V, with "
                                   "these polynomials as its duration and its yield."
                                 : "There is no fit to attach yet.");
    }
}

} // namespace batchnet::ui

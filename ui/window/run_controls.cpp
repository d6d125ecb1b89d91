#include "ui/window/run_controls.hpp"

#include "core/io/comparisons.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/window/options_dialog.hpp"

#include <QComboBox>
#include <QLabel>
#include <QListView>
#include <QMenu>
#include <QStandardItemModel>
#include <QTimer>
#include <QToolBar>
#include <QToolButton>

#include <algorithm>

namespace batchnet::ui {
namespace {

QComboBox* addChoice(QToolBar& toolBar, const QString& name) {
    auto* label = new QLabel(name);
    label->setContentsMargins(8, 0, 4, 0);
    auto* box = new QComboBox;
    box->setAccessibleName(name);
    box->setMaxVisibleItems(30);
    toolBar.addWidget(label);
    toolBar.addWidget(box);
    return box;
}

/// Keys and the wheel pass over a disabled entry, but not over one that is only hidden.
void offer(QComboBox& box, std::size_t position, bool isOffered) {
    const int row = static_cast<int>(position);
    static_cast<QListView*>(box.view())->setRowHidden(row, !isOffered);
    static_cast<QStandardItemModel*>(box.model())->item(row)->setEnabled(isOffered);
}

QAction* opener(QComboBox* box, const QString& text, const QKeySequence& key) {
    return makeAction(box, text, {}, {key}, [box] { box->showPopup(); });
}

} // namespace

RunControls::RunControls(Document& document, QMenu& menu, QToolBar& toolBar)
    : QObject(&toolBar), document_(document), method_(addChoice(toolBar, "Method")),
      objective_(addChoice(toolBar, "Objective")),
      chooseMethod_(opener(method_, "Choose the &method…", {"Ctrl+M"})),
      chooseObjective_(opener(objective_, "Choose the &objective…", {"Ctrl+J"})),
      schedule_(makeAction(
          this, "&Schedule", "schedule", {{"Ctrl+R"}}, [this] { document_.run(); },
          "Schedule again")),
      stop_(makeAction(
          this, "S&top", "stop", {{"Esc"}, {"Ctrl+."}}, [this] { document_.stop(); },
          "Stop, and keep the best schedule so far")),
      simplify_(makeAction(
          this, "Sim&plify the net", "simplify", {{"Ctrl+L"}}, [this] { toggleSimplification(); },
          "Leave out the nodes that do not affect behaviour")),
      options_(makeAction(
          this, "Opt&ions…", "options", {{"Ctrl+,"}},
          [this, &toolBar] { (new OptionsDialog(document_, toolBar.window()))->open(); },
          "Monitors, durations, limits and the options of the methods")) {
    for (const Objective objective : allObjectives) {
        objective_->addItem(qt(nameOf(objective)));
    }
    objective_->setToolTip(plainTip("What to minimise: the end of the last operation, the weighted "
                                    "sum of the orders' completion times or tardiness, or a "
                                    "network's cost. A hybrid net's throughput is maximised."));
    connect(method_, &QComboBox::activated, this, [this](std::size_t index) {
        index < methods().size() ? document_.setMethod(methods()[index])
                                 : document_.setMethod(userRules_[index - methods().size()]);
    });
    connect(objective_, &QComboBox::activated, this,
            [this](int index) { document_.setObjective(allObjectives.at(index)); });
    simplify_->setCheckable(true);
    simplify_->setIconText("Simplify");

    menu.addActions({schedule_, stop_, chooseMethod_, chooseObjective_});
    menu.addSeparator();
    menu.addActions({simplify_, options_});
    toolBar.addActions({schedule_, stop_});
    toolBar.addSeparator();
    toolBar.addActions({simplify_, options_});
    for (QAction* action : {schedule_, stop_, simplify_, options_}) {
        static_cast<QToolButton*>(toolBar.widgetForAction(action))
            ->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    }
    document.listen(Change::Progress, this, &RunControls::showState);
    document.listen(Change::Comparisons, this, &RunControls::listMethods);
    listMethods();
}

void RunControls::listMethods() {
    Problems faulty;
    const auto& saved = document_.comparisons();
    userRules_ = saved ? methodsOf(saved->rules, faulty) : Lineup();
    method_->clear();
    const auto add = [this](const Method& method) {
        method_->addItem(qt(method.name));
        method_->setItemData(method_->count() - 1, plainTip(qt(method.summary)), Qt::ToolTipRole);
    };
    std::ranges::for_each(methods(), add);
    for (const auto& rule : userRules_) {
        add(*rule);
    }
    showState();
    // The chosen rule may have been rewritten or removed. The other listeners hear of that first.
    QTimer::singleShot(0, this, [this] {
        const Method& chosen = document_.method();
        const auto same = std::ranges::find(userRules_, chosen.name, &Method::name);
        if (same == userRules_.end() && findMethod(chosen.name) == nullptr) {
            document_.setMethod(methods().front());
        } else if (same != userRules_.end() && (*same)->summary != chosen.summary) {
            document_.setMethod(*same);
        }
    });
}

void RunControls::toggleSimplification() {
    BuildOptions options = document_.buildOptions();
    options.simplify = simplify_->isChecked();
    document_.setBuildOptions(options);
}

void RunControls::showState() {
    const auto& contents = document_.contents();
    const bool hasModel = contents && contents->model;
    const bool hasPlant = hasModel && contents->plant() != nullptr;
    method_->setCurrentText(qt(document_.method().name));
    method_->setToolTip(plainTip(qt(document_.method().summary)));
    method_->setEnabled(hasModel);
    chooseMethod_->setEnabled(hasModel);
    objective_->setCurrentText(qt(nameOf(document_.objective())));
    const auto possible = hasModel ? objectivesOf(*contents->model) : std::span<const Objective>();
    objective_->setEnabled(possible.size() > 1);
    chooseObjective_->setEnabled(possible.size() > 1);
    for (const Objective objective : allObjectives) {
        offer(*objective_, indexOf(objective), std::ranges::count(possible, objective) > 0);
    }
    for (std::size_t row = 0; hasModel && row < methods().size() + userRules_.size(); ++row) {
        const Method& method =
            row < methods().size() ? methods()[row] : *userRules_[row - methods().size()];
        offer(*method_, row, !misfitOf(method, *contents->model));
    }
    schedule_->setEnabled(hasModel && !document_.scheduling());
    stop_->setEnabled(document_.canStop());
    // The compact net is always simplified.
    const bool isCompact = document_.buildOptions().durations == DurationRule::Enabling;
    simplify_->setChecked(document_.buildOptions().simplify || isCompact);
    simplify_->setEnabled(hasPlant && !isCompact);
    options_->setEnabled(contents != nullptr);
}

} // namespace batchnet::ui

#include "ui/compare/scenarios_page.hpp"

#include "ui/common/file_dialogs.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/view.hpp"
#include "ui/compare/gantt_stack.hpp"
#include "ui/compare/scenario_dialog.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/legend.hpp"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>

#include <algorithm>

namespace batchnet::ui {

ScenariosPage::ScenariosPage(Document& document)
    : document_(document), add_(new QPushButton("New…")), edit_(new QPushButton("Edit or rename…")),
      remove_(new QPushButton("Delete")), start_(new QPushButton), summary_(plainLabel()),
      table_(new Grid), stack_(new GanttStack), legend_(new Legend) {
    table_->setAccessibleName("Scenarios");
    stack_->setAccessibleName("Schedules of the scenarios");
    add_->setToolTip("Add a scenario, starting from the selected row");
    summary_->setMargin(2);
    auto* buttons = new QHBoxLayout;
    buttons->setContentsMargins(4, 0, 4, 0);
    buttons->setSpacing(6);
    for (QPushButton* button : {add_, edit_, remove_, start_}) {
        buttons->addWidget(button);
    }
    buttons->addWidget(summary_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 4, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(buttons);
    layout->addWidget(table_);
    layout->addWidget(stack_, 1);
    layout->addWidget(legend_);
    layout->addStretch();
    setFocusProxy(add_);

    connect(add_, &QPushButton::clicked, this, [this] { edit(true); });
    connect(edit_, &QPushButton::clicked, this, [this] { edit(false); });
    connect(remove_, &QPushButton::clicked, this, &ScenariosPage::remove);
    connect(start_, &QPushButton::clicked, this, [this] { running() ? stop() : start(); });
    connect(table_, &Grid::doubleClicked, edit_, &QPushButton::click);
    connect(table_, &Grid::chosen, this, [this](int row) {
        chosen_ = std::max(row, 0);
        showChosen();
    });
    connect(&document, &Document::changed, this, &ScenariosPage::follow);
    showRows();
}

std::vector<Scenario> ScenariosPage::scenarios() const {
    std::vector<Scenario> all{{std::string(baseName)}};
    if (document_.comparisons()) {
        std::ranges::copy(document_.comparisons()->scenarios, std::back_inserter(all));
    }
    return all;
}

const ScenariosPage::Run* ScenariosPage::runOf(const Scenario& scenario) const {
    const auto run = std::ranges::find(runs_, scenario.changes, &Run::changes);
    return run == runs_.end() ? nullptr : &*run;
}

std::vector<ScenarioRow> ScenariosPage::rows() const {
    std::vector<ScenarioRow> all;
    for (const Scenario& scenario : scenarios()) {
        const Run* run = runOf(scenario);
        const std::string changes = all.empty() ? "" : describe(scenario);
        ScenarioRow& row = all.emplace_back(run != nullptr ? run->row : ScenarioRow());
        row.name = scenario.name;
        row.changes = changes;
        if (run == nullptr) {
            row.method = std::make_shared<const Method>(document_.method());
            row.result = std::make_shared<const Result>(
                Result{.objective = hasRuns() ? objective_ : document_.objective()});
        }
    }
    return all;
}

bool ScenariosPage::outOfDate() const {
    return hasRuns() &&
           (tables_ != document_.sharedTables() || objective_ != document_.objective());
}

void ScenariosPage::save(const QString& text, std::vector<Scenario> all) {
    const Comparisons before = document_.comparisons() ? *document_.comparisons() : Comparisons();
    Comparisons after = before;
    all.erase(all.begin());
    after.scenarios = std::move(all);
    if (after != before) {
        document_.setComparisons(
            text, after.empty() ? nullptr : std::make_shared<const Comparisons>(std::move(after)));
    }
}

void ScenariosPage::edit(bool isNew) {
    const std::vector<Scenario> all = scenarios();
    const std::size_t position = isNew ? all.size() : chosen_;
    std::vector<std::string> taken;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (i != position) {
            taken.push_back(all[i].name);
        }
    }
    Scenario scenario = all[chosen_];
    for (std::size_t n = position; std::ranges::count(taken, scenario.name) > 0; ++n) {
        scenario.name = "Scenario " + std::to_string(n);
    }
    auto* dialog = new ScenarioDialog(*document_.tables(), scenario, std::move(taken), this);
    connect(dialog, &QDialog::accepted, this, [this, dialog, all, position, isNew] {
        const Scenario edited = dialog->scenario();
        std::vector<Scenario> changed = all;
        changed.resize(std::max(all.size(), position + 1));
        changed[position] = edited;
        chosen_ = position;
        save(isNew ? "Add the scenario" : "Edit the scenario", std::move(changed));
        if (runOf(edited) == nullptr || outOfDate()) {
            start();
        }
    });
    dialog->open();
}

void ScenariosPage::remove() {
    std::vector<Scenario> all = scenarios();
    all.erase(all.begin() + static_cast<std::ptrdiff_t>(chosen_));
    save("Delete the scenario", std::move(all));
}

void ScenariosPage::start() {
    runs_.clear();
    tables_ = document_.sharedTables();
    RunOptions limits = document_.runOptions();
    limits.objective = objective_ = document_.objective();
    running_.start(
        [this, limits, all = scenarios(), method = document_.method(),
         building = document_.buildOptions(),
         source = Source{.content = *tables_, .comparisons = document_.comparisons()}](
            const Job::Context& context) {
            RunOptions options = limits;
            options.stop = context.stop;
            std::size_t next = 0;
            compareScenarios(source, building, method, options, [&](const ScenarioRow& row) {
                Run run{all[next++].changes, row};
                if (row.result->found()) {
                    run.contents = std::make_shared<const Contents>(
                        contentsOf({.content = row.tables}, building));
                }
                context.post([this, run] {
                    runs_.push_back(run);
                    showRows();
                });
            });
            return [this] { showRows(); };
        },
        [this](const Problems& problems) {
            showRows();
            document_.reporting("Could not compare the scenarios")(problems);
        });
    showRows();
}

void ScenariosPage::follow(Changes changes) {
    if (changes.testFlag(Change::File)) {
        running_.abandon();
        runs_.clear();
        chosen_ = 0;
        stack_->fit();
    } else if (tables_ != document_.sharedTables()) {
        stop();
    }
    if (changes.testAnyFlags(Change::File | Change::Tables | Change::Comparisons) ||
        (changes.testFlag(Change::Outcome) && objective_ != document_.objective())) {
        showRows();
    }
}

void ScenariosPage::showRows() {
    const std::vector<Scenario> all = scenarios();
    const std::vector<ScenarioRow> shown = rows();
    std::vector<std::vector<std::string>> cells = scenarioCells(shown);
    QStringList headings;
    std::ranges::transform(cells.front(), std::back_inserter(headings), qt);
    cells.erase(cells.begin());
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (runOf(all[i]) == nullptr) {
            cells[i][1] = running() ? "…" : "not run";
            cells[i].back() = shown[i].changes;
        }
    }
    const auto count = static_cast<int>(cells.size());
    table_->setSheet({headings, count, [cells](int row, int column) {
                          const std::vector<std::string>& line = cells[row];
                          return Cell{.text = qt(line[column]),
                                      .isNumber = column >= 2 && column + 1 < std::ssize(line)};
                      }});
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    table_->horizontalHeader()->setSectionResizeMode(static_cast<int>(headings.size()) - 1,
                                                     QHeaderView::Stretch);
    table_->setFixedHeight(table_->horizontalHeader()->sizeHint().height() +
                           std::min(count, 6) * table_->rowHeight(0) + 4);
    chosen_ = std::min(chosen_, all.size() - 1);
    table_->showCell(static_cast<int>(chosen_));

    const bool hasTables = document_.tables() != nullptr;
    add_->setEnabled(hasTables);
    start_->setEnabled(hasTables);
    start_->setText(running() ? "Stop" : "Schedule all");
    summary_->setStyleSheet(outOfDate() ? "background: #F0B000; color: black" : "");
    summary_->setText(
        !hasTables    ? "A scenario changes a plant's tables, and this is a drawn net."
        : outOfDate() ? "Out of date: the plant or the objective has changed."
        : running()   ? QString("Scheduling: %1 of %2 have ended…").arg(runs_.size()).arg(count)
        : hasRuns()   ? qt("Each was scheduled by " + runs_.front().row.result->method + ".")
        : count == 1  ? "Click New to try another unit, a larger order or any other change."
                      : "Each runs with the method and objective of the tool bar.");
    showChosen();
}

void ScenariosPage::showChosen() {
    edit_->setEnabled(chosen_ > 0 && document_.tables() != nullptr);
    remove_->setEnabled(chosen_ > 0);
    std::vector<Scenario> all = scenarios();
    if (chosen_ > 1) { // It goes next to the base.
        const auto chosen = all.begin() + static_cast<std::ptrdiff_t>(chosen_);
        std::rotate(all.begin() + 1, chosen, chosen + 1);
    }
    ResultRows layers;
    for (const Scenario& scenario : all) {
        if (const Run* run = runOf(scenario); run != nullptr && run->contents) {
            layers.push_back({static_cast<const Compared&>(run->row), run->contents});
            layers.back().name = scenario.name;
            // Scenarios may share a run, and the stack tells its charts apart by their results.
            layers.back().result = std::make_shared<const Result>(*run->row.result);
        }
    }
    stack_->setRows(layers);
    stack_->setVisible(!layers.empty());
    legend_->setVisible(!layers.empty());
    if (!layers.empty()) {
        legend_->explain(*layers.front().contents, stack_->layers().front().chart);
    }
    Q_EMIT changed();
}

void ScenariosPage::exportTable() {
    std::vector<ScenarioRow> table = rows();
    std::erase_if(table, [](const ScenarioRow& row) { return row.result->method.empty(); });
    askForTarget(*this, "Export the scenarios",
                 qt(document_.contents()->source.name) + "-scenarios",
                 {"Workbook (*.xlsx)", "CSV (*.csv)", "JSON (*.json)", "Text (*.txt)"},
                 [this, table](const QString& path) {
                     document_.write(path, [=] { writeScenarios(table, pathOf(path)); });
                 });
}

} // namespace batchnet::ui

#include "ui/compare/scenario_dialog.hpp"

#include "core/base/text.hpp"
#include "ui/common/field_row.hpp"
#include "ui/document/text.hpp"
#include "ui/tables/sheet_view.hpp"
#include "ui/tables/tables_view.hpp"

#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QToolBar>
#include <QUndoStack>

#include <algorithm>

namespace batchnet::ui {

ScenarioDialog::ScenarioDialog(Tables base, const Scenario& scenario,
                               std::vector<std::string> taken, QWidget* parent)
    : QDialog(parent), base_(std::move(base)), taken_(std::move(taken)),
      tables_(new TablesView(variant_)), name_(new QLineEdit(qt(scenario.name))),
      verdict_(plainLabel()), save_(new QPushButton("&Save and compare")) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Scenario");
    resize(1000, 560);
    variant_.setMethod(*findMethod("fifo"));
    variant_.create(tablesUnder(scenario, base_, lost_));

    auto* top = new QHBoxLayout;
    addLabelled(*top, "&Name", name_, "Name of the scenario", 1);
    top->addWidget(tables_->tools());
    tables_->tools()->addAction(makeAction(this, "Undo", "undo", {QKeySequence("Ctrl+Z")},
                                           [this] { variant_.history().undo(); }));
    tables_->tools()->addAction(makeAction(this, "Redo", "redo",
                                           {QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")},
                                           [this] { variant_.history().redo(); }));
    tables_->tools()->show();
    for (QAction* action : tables_->menu().actions()) {
        if (action->shortcutContext() == Qt::WindowShortcut) {
            addAction(action);
        }
    }
    verdict_->setAlignment(Qt::AlignTop);
    verdict_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    verdict_->setFixedHeight(3 * fontMetrics().lineSpacing());
    auto* cancel = new QPushButton("Cancel");
    auto* bottom = new QHBoxLayout;
    bottom->addWidget(verdict_, 1);
    for (QPushButton* button : {save_, cancel}) {
        button->setAutoDefault(false); // Enter belongs to the table.
        bottom->addWidget(button, 0, Qt::AlignBottom);
    }
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(top);
    layout->addWidget(tables_, 1);
    layout->addLayout(bottom);

    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    connect(save_, &QPushButton::clicked, this, [this] {
        for (SheetView* sheet : findChildren<SheetView*>()) {
            sheet->finishTyping();
        }
        accept();
    });
    connect(name_, &QLineEdit::textChanged, this, &ScenarioDialog::showVerdict);
    connect(name_, &QLineEdit::returnPressed, tables_, qOverload<>(&QWidget::setFocus));
    variant_.listen(Change::Tables | Change::Contents, this, &ScenarioDialog::showVerdict);
    showVerdict();
    name_->selectAll();
    name_->setFocus();
}

ScenarioDialog::~ScenarioDialog() {
    // These refer to the document, which would otherwise go first.
    variant_.disconnect();
    delete tables_->tools();
    delete tables_;
}

Scenario ScenarioDialog::scenario() const {
    return {tidy(name_->text().toStdString()), changesBetween(base_, *variant_.tables())};
}

void ScenarioDialog::showVerdict() {
    const Scenario now = scenario();
    const bool isNamed = !now.name.empty() && std::ranges::count(taken_, now.name) == 0;
    save_->setEnabled(isNamed);
    QStringList lines;
    if (!isNamed) {
        lines << "Give the scenario a name of its own.";
    }
    if (!lost_.empty()) {
        lines << qt(lost_.front().cause) + " Saving drops that change.";
    }
    const Problems& problems = variant_.contents()->problems;
    if (const auto fault = std::ranges::find(problems, Severity::Error, &Problem::severity);
        fault != problems.end()) {
        lines << qt("Error in " + fault->table + ": " + fault->cause);
    }
    lines << (now.changes.empty() ? "Change the tables as you like. The scenario keeps only what "
                                    "differs, so it follows later edits of the plant."
                                  : qt("What differs: " + describe(now)));
    verdict_->setText(lines.join('\n'));
}

} // namespace batchnet::ui

#include "ui/compare/rules_dialog.hpp"

#include "core/base/expression.hpp"
#include "core/base/text.hpp"
#include "core/io/input.hpp"
#include "core/schedulers/attributes.hpp"
#include "ui/common/grid.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>

namespace batchnet::ui {

RulesDialog::RulesDialog(std::vector<UserRule> rules, QWidget* parent)
    : QDialog(parent), rules_(std::move(rules)), list_(new QListWidget), name_(new QLineEdit),
      expression_(new QLineEdit), verdict_(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Your rules");
    resize(820, 620);
    list_->setAccessibleName("Rules");
    list_->setFixedWidth(190);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    name_->setAccessibleName("Name");
    name_->setPlaceholderText("Optional");
    expression_->setAccessibleName("Expression");
    expression_->setPlaceholderText("duration / weight");
    verdict_->setAlignment(Qt::AlignTop);
    verdict_->setFixedHeight(4 * fontMetrics().lineSpacing());

    auto* grid = new QGridLayout(this);
    grid->addWidget(list_, 0, 0, 3, 2);
    for (const bool adds : {true, false}) {
        auto* button = new QPushButton(adds ? "&Add" : "&Remove");
        button->setAutoDefault(false);
        connect(button, &QPushButton::clicked, this,
                adds ? &RulesDialog::addRule : &RulesDialog::removeRule);
        grid->addWidget(button, 3, adds ? 0 : 1);
    }
    auto* form = new QFormLayout;
    form->addRow("&Least first", expression_);
    form->addRow("&Name", name_);
    form->addRow(verdict_);
    grid->addLayout(form, 0, 2);
    grid->addWidget(makeAttributes(), 1, 2);
    grid->addWidget(
        plainLabel("Double-click an attribute to insert it.\n"
                   "Signs:  + - * / ^    < <= > >= == !=    && ||    condition ? a : b\n"
                   "Functions:  " +
                   qt(Expression::functionNames())),
        2, 2);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    grid->addWidget(buttons, 3, 2);
    accept_ = buttons->addButton("Save and &compare", QDialogButtonBox::AcceptRole);
    accept_->setDefault(true);
    grid->setRowStretch(1, 1);
    grid->setColumnStretch(2, 1);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(list_, &QListWidget::currentRowChanged, this, &RulesDialog::showRule);
    connect(name_, &QLineEdit::textEdited, this, &RulesDialog::takeTyping);
    connect(expression_, &QLineEdit::textEdited, this, &RulesDialog::takeTyping);
    rules_.resize(std::max<std::size_t>(rules_.size(), 1));
    list_->addItems(QStringList(static_cast<qsizetype>(rules_.size())));
    list_->setCurrentRow(0);
    expression_->setFocus();
}

QWidget* RulesDialog::makeAttributes() {
    auto* table = new Grid;
    table->setAccessibleName("Attributes");
    table->setSheet({.columns = {"Attribute", "Meaning, with times in the plant's unit"},
                     .rowCount = static_cast<int>(attributes().size()),
                     .cell = [](int row, int column) {
                         const Attribute& attribute = attributes()[row];
                         return Cell{qt(column == 0 ? attribute.name : attribute.summary)};
                     }});
    table->horizontalHeader()->setStretchLastSection(true);
    connect(table, &Grid::doubleClicked, this, [this](const QModelIndex& index) {
        expression_->insert(qt(attributes()[index.row()].name));
        expression_->setFocus();
    });
    return table;
}

std::vector<UserRule> RulesDialog::rules() const {
    std::vector<UserRule> written = rules_;
    std::erase(written, UserRule());
    return written;
}

void RulesDialog::addRule() {
    rules_.emplace_back();
    list_->addItem(QString());
    list_->setCurrentRow(list_->count() - 1);
    expression_->setFocus();
}

void RulesDialog::removeRule() {
    const int row = list_->currentRow();
    if (rules_.size() == 1) {
        rules_.front() = {};
    } else {
        const QSignalBlocker quiet(list_);
        rules_.erase(rules_.begin() + row);
        delete list_->takeItem(row);
        list_->setCurrentRow(std::min(row, list_->count() - 1));
    }
    showRule();
}

void RulesDialog::showRule() {
    const UserRule& rule = rules_.at(list_->currentRow());
    name_->setText(qt(rule.name));
    expression_->setText(qt(rule.expression));
    check();
}

void RulesDialog::takeTyping() {
    const std::string expression = expression_->text().toStdString();
    rules_.at(list_->currentRow()) = {tidy(name_->text().toStdString()),
                                      trim(expression).empty() ? "" : expression};
    check();
}

void RulesDialog::check() {
    bool allPass = true;
    for (int row = 0; row < list_->count(); ++row) {
        const UserRule& rule = rules_[row];
        std::string verdict = "Write what is to be least in the operation that goes first.";
        Problems problems;
        if (rule != UserRule()) {
            attempt(problems, [&] {
                const auto method = methodOf(rule, std::span(rules_).first(row));
                verdict =
                    method->summary +
                    (ruleOf(*method)->needsDueDate ? " Orders without a due date come last." : "");
            });
        }
        allPass &= problems.empty();
        list_->item(row)->setText(rule == UserRule() ? "New rule" : qt(nameOf(rule)));
        list_->item(row)->setIcon(problems.empty() ? QIcon() : iconOf(Severity::Error));
        if (row == list_->currentRow()) {
            verdict_->setText(qt(problems.empty() ? verdict : describe(problems.front())));
            QPalette colours;
            if (!problems.empty()) {
                colours.setColor(QPalette::WindowText,
                                 mix(colourOf(Severity::Error), palette().text().color(), 0.35));
            }
            verdict_->setPalette(colours);
        }
    }
    accept_->setEnabled(allPass);
}

} // namespace batchnet::ui

#include "ui/fit/fit_form.hpp"

#include "ui/common/field_row.hpp"
#include "ui/common/theme.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/fit/model_editor.hpp"

#include <QLineEdit>
#include <QRegularExpressionValidator>
#include <QScopedValueRollback>
#include <QSpinBox>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

std::optional<double> amountIn(const QLineEdit& field) {
    bool isNumber = false;
    const double value = field.text().toDouble(&isNumber);
    return isNumber ? std::optional(value) : std::nullopt;
}

void showAmount(QLineEdit& field, std::optional<double> amount) {
    if (amountIn(field) != amount) {
        field.setText(amount ? qt(fmt::format("{}", *amount)) : QString());
    }
}

QHBoxLayout* tightRow(QWidget* owner) {
    auto* row = new QHBoxLayout(owner);
    row->setContentsMargins({});
    return row;
}

} // namespace

FitForm::FitForm()
    : editor_(new ModelEditor), verdict_(plainLabel()), simulation_(new QWidget),
      measurement_(new QWidget), from_(new QLineEdit), to_(new QLineEdit), points_(new QSpinBox),
      column_(steadyList(16)), degree_(new QSpinBox) {
    verdict_->setAccessibleName("Verdict");
    verdict_->setMargin(6);
    verdict_->setAlignment(Qt::AlignTop);
    verdict_->setFixedHeight(4 * fontMetrics().lineSpacing() + 12);
    verdict_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(editor_, 1);
    layout->addWidget(verdict_);
    layout->addWidget(makeSettings());
    setFocusProxy(editor_);

    connect(editor_, &ModelEditor::textChanged, this, &FitForm::takeEdit);
    connect(column_, &QComboBox::activated, this, &FitForm::takeEdit);
    for (QSpinBox* box : {points_, degree_}) {
        connect(box, &QSpinBox::valueChanged, this, &FitForm::takeEdit);
    }
    for (QLineEdit* field : {from_, to_}) {
        field->setValidator(
            new QRegularExpressionValidator(QRegularExpression(R"(\d{0,15}(\.\d*)?)"), field));
        field->setMinimumWidth(50);
        connect(field, &QLineEdit::textEdited, this, &FitForm::takeEdit);
    }
}

QWidget* FitForm::makeSettings() {
    points_->setRange(1, Metamodel::mostPoints);
    degree_->setRange(0, Metamodel::highestDegree);
    QHBoxLayout* row = tightRow(simulation_);
    addLabelled(*row, "Amounts", from_, "Least amount", 1);
    addLabelled(*row, "to", to_, "Greatest amount", 1);
    addLabelled(*row, "Points", points_, "Points");
    addLabelled(*tightRow(measurement_), "Amounts under", column_, "Column of amounts", 1);
    auto* settings = new QWidget;
    row = tightRow(settings);
    row->setContentsMargins(6, 4, 6, 4);
    row->addWidget(simulation_, 1);
    row->addWidget(measurement_, 1);
    addLabelled(*row, "Degree", degree_, "Degree");
    return settings;
}

void FitForm::listColumns(const QStringList& headings) {
    const QString chosen = qt(shown_.amountColumn);
    column_->clear();
    column_->addItem("the likeliest heading", QString());
    for (const QString& heading : headings) {
        column_->addItem(heading, heading);
    }
    if (column_->findData(chosen) < 0) {
        column_->addItem(chosen, chosen);
    }
    column_->setCurrentIndex(column_->findData(chosen));
}

void FitForm::showMetamodel(const Metamodel& metamodel) {
    const QScopedValueRollback filling(isFilling_, true);
    const bool isTable = metamodel.kind == Metamodel::Kind::Runs;
    const Metamodel before = std::exchange(shown_, metamodel);
    editor_->showText(qt(metamodel.text), isTable);
    editor_->setPlaceholderText(isTable ? "Paste rows from a spreadsheet, with their headings."
                                        : "Type a model, or take an example from New.");
    simulation_->setVisible(!isTable);
    measurement_->setVisible(isTable);
    showAmount(*from_, metamodel.from);
    showAmount(*to_, metamodel.to);
    points_->setValue(metamodel.points);
    degree_->setValue(metamodel.degree);
    if (before.name != metamodel.name || column_->count() == 0 ||
        column_->currentData() != qt(metamodel.amountColumn)) {
        listColumns({});
        from_->setPlaceholderText({});
        to_->setPlaceholderText({});
    }
}

void FitForm::takeEdit() {
    if (isFilling_) {
        return;
    }
    Metamodel next = shown_;
    next.text = editor_->toPlainText().toStdString();
    next.from = amountIn(*from_);
    next.to = amountIn(*to_);
    next.points = points_->value();
    next.degree = degree_->value();
    next.amountColumn = column_->currentData().toString().toStdString();
    if (next != shown_) {
        Q_EMIT edited(next);
    }
}

void FitForm::showVerdict(const Fitting* fitting, const Problems& problems) {
    problems_ = problems;
    editor_->mark(problems);
    QStringList lines;
    for (const Problem& problem : problems) {
        lines << qt(capitalised(describe(problem)));
    }
    verdict_->setToolTip(plainTip(lines.join('\n')));
    if (fitting != nullptr) {
        const RunTable& runs = fitting->runs;
        const bool isTable = shown_.kind == Metamodel::Kind::Runs;
        const auto [least, most] = std::ranges::minmax(runs.amounts);
        QStringList headings{qt(runs.amountName)};
        for (const RunTable::Output& output : runs.outputs) {
            headings << qt(output.name);
        }
        listColumns(headings);
        from_->setPlaceholderText(shown_.from ? QString() : qt(fmt::format("{}", least)));
        to_->setPlaceholderText(shown_.to ? QString() : qt(fmt::format("{}", most)));
        lines.prepend(
            qt(fmt::format("{} {}, for {} from {} to {}.{}", counted(runs.amounts.size(), "run"),
                           isTable ? "read" : "simulated", runs.amountName, least, most,
                           runs.stiff ? " The model needed the method for stiff ones." : "")));
    }
    if (lines.size() > 2) {
        lines = {lines[0], QString("And %1 more: point here to read them.").arg(lines.size() - 1)};
    }
    verdict_->setText(lines.join('\n'));
    const QColor tint = colourOf(hasErrors(problems) ? Severity::Error : Severity::Warning);
    verdict_->setStyleSheet(problems.empty()
                                ? QString()
                                : QString("QLabel { background: rgba(%1, %2, %3, 50) }")
                                      .arg(tint.red())
                                      .arg(tint.green())
                                      .arg(tint.blue()));
}

void FitForm::goToFault() {
    if (!problems_.empty()) {
        editor_->goTo(problems_.front());
    }
}

} // namespace batchnet::ui

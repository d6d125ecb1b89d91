#include "ui/compare/methods_dialog.hpp"

#include "ui/common/view.hpp"
#include "ui/compare/tick_palette.hpp"
#include "ui/document/text.hpp"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>

#include <algorithm>

namespace batchnet::ui {

MethodsDialog::MethodsDialog(const Entrants& entrants, const std::optional<Model>& model,
                             Seconds timeLimit, QWidget* parent)
    : QDialog(parent) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Methods to compare");
    auto* form = new QFormLayout(this);
    form->setSizeConstraint(QLayout::SetFixedSize);
    const auto suits = [&](const Method& method) { return !model || !misfitOf(method, *model); };
    const bool hasRules = std::ranges::any_of(
        methods(), [&](const Method& method) { return method.isRule && suits(method); });
    const bool hasChoice =
        std::ranges::any_of(entrants.others, [&](const Method* method) { return suits(*method); });
    form->addRow(plainLabel((hasRules ? "Besides the rules, for at most " : "For at most ") +
                            qt(rounded(timeLimit.count())) + " s a run (see Options):"));
    for (const Method& method : methods()) {
        if (!method.isRule && suits(method)) {
            auto* box = new QCheckBox(qt(method.name));
            box->setObjectName(qt(method.name));
            box->setPalette(tickPalette(palette()));
            box->setChecked(std::ranges::count(entrants.others, &method) > 0 ||
                            (!hasRules && !hasChoice));
            QLabel* summary = plainLabel(qt(method.summary) + (method.isRandom ? " Random." : ""));
            summary->setWordWrap(false);
            form->addRow(box, summary);
        }
    }
    auto* seeds = new QSpinBox;
    seeds->setRange(1, 10'000);
    seeds->setValue(entrants.seeds);
    seeds->setSuffix(" for each random method");
    seeds->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    form->addRow("&Seeds", seeds);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    form->addRow(buttons);
    buttons->addButton("&Compare", QDialogButtonBox::AcceptRole)->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

Entrants MethodsDialog::entrants() const {
    Entrants chosen{.seeds = findChild<QSpinBox*>()->value()};
    for (const QCheckBox* box : findChildren<QCheckBox*>()) {
        if (box->isChecked()) {
            chosen.others.push_back(findMethod(box->objectName().toStdString()));
        }
    }
    return chosen;
}

} // namespace batchnet::ui

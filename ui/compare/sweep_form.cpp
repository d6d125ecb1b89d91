#include "ui/compare/sweep_form.hpp"

#include "ui/common/field_row.hpp"
#include "ui/document/text.hpp"

#include <QLineEdit>
#include <QPushButton>

namespace batchnet::ui {

SweepForm::SweepForm()
    : method_(steadyList(10)),
      axes_{{{steadyList(11), new QLineEdit}, {steadyList(11), new QLineEdit}}},
      button_(new QPushButton("Sweep")) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(4, 0, 6, 0);
    addLabelled(*row, "Method", method_, "Method to sweep");
    for (const AxisFields& axis : axes_) {
        const QString side = &axis == axes_.data() ? "Rows" : "Columns";
        addLabelled(*row, side, axis.setting, side + ": setting");
        addLabelled(*row, "=", axis.values, side + ": values", 1);
        axis.values->setToolTip("A list such as 1,5,10, or a range such as 1..8 or 5..20:5");
        connect(axis.setting, &QComboBox::activated, this, [this, &axis] { suggestValues(axis); });
        connect(axis.values, &QLineEdit::returnPressed, this, &SweepForm::startWanted);
    }
    row->addWidget(button_);
    setFocusProxy(axes_.front().values);
    connect(method_, &QComboBox::activated, this, [this] { listSettings(false); });
    connect(button_, &QPushButton::clicked, this,
            [this] { running_ ? Q_EMIT stopWanted() : Q_EMIT startWanted(); });
}

void SweepForm::setModel(std::optional<Model> model) {
    model_ = std::move(model);
    setEnabled(model_.has_value());
    if (!model_) {
        return;
    }
    const QString before = method_->currentText();
    method_->clear();
    for (const Method& each : methods()) {
        if ((!each.isRule || each.isRandom) && !misfitOf(each, *model_)) {
            method_->addItem(qt(each.name));
            method_->setItemData(method_->count() - 1, plainTip(qt(each.summary)), Qt::ToolTipRole);
        }
    }
    method_->setCurrentIndex(std::max(0, method_->findText(before)));
    listSettings(method_->currentText() == before);
}

void SweepForm::suggest(const Method& method) {
    if (!model_) {
        return;
    }
    int position = method.options.empty() ? -1 : method_->findText(qt(method.name));
    for (int i = method_->count() - 1; position < 0 && i >= 0; --i) {
        position = findMethod(method_->itemText(i).toStdString())->options.empty() ? -1 : i;
    }
    method_->setCurrentIndex(std::max(position, 0));
    listSettings(false);
}

void SweepForm::setRunning(bool running) {
    running_ = running;
    button_->setText(running ? "Stop" : "Sweep");
}

const Method& SweepForm::method() const {
    return *findMethod(method_->currentText().toStdString());
}

void SweepForm::listSettings(bool keepsChoices) {
    const std::vector<SweepSetting> settings = sweepSettings(method(), *model_);
    for (const AxisFields& axis : axes_) {
        const bool isSecond = &axis != axes_.data();
        const QString before = axis.setting->currentText();
        axis.setting->clear();
        for (const SweepSetting& setting : settings) {
            axis.setting->addItem(qt(setting.name), qt(setting.values));
            axis.setting->setItemData(axis.setting->count() - 1, plainTip(qt(setting.help)),
                                      Qt::ToolTipRole);
        }
        if (isSecond) {
            axis.setting->addItem("(none)");
        }
        const int kept = keepsChoices ? axis.setting->findText(before) : -1;
        axis.setting->setCurrentIndex(kept >= 0 ? kept : static_cast<int>(isSecond));
        if (kept < 0) {
            suggestValues(axis);
        }
    }
}

void SweepForm::suggestValues(const AxisFields& axis) {
    axis.values->setEnabled(axis.setting->currentData().isValid());
    axis.values->setText(axis.setting->currentData().toString());
}

std::vector<SweepAxis> SweepForm::axes() const {
    std::vector<SweepAxis> chosen;
    for (const auto& [setting, values] : axes_) {
        if (setting->currentData().isValid()) {
            chosen.push_back(sweepAxisOf(method(), *model_, setting->currentText().toStdString(),
                                         values->text().toStdString()));
        }
    }
    return chosen;
}

} // namespace batchnet::ui

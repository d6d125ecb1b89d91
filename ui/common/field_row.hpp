// Fields side by side, each after its label.
#pragma once

#include <QBoxLayout>
#include <QComboBox>
#include <QLabel>

namespace batchnet::ui {

/// `name` is the field's accessible name and tooltip.
inline void addLabelled(QBoxLayout& row, const QString& label, QWidget* field, const QString& name,
                        int stretch = 0) {
    auto* caption = new QLabel(label);
    caption->setBuddy(field);
    field->setAccessibleName(name);
    field->setToolTip(name);
    row.addWidget(caption);
    row.addWidget(field, stretch);
}

/// A list whose width does not follow its entries.
inline QComboBox* steadyList(int characters) {
    auto* list = new QComboBox;
    list->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    list->setMinimumContentsLength(characters);
    list->setIconSize({1, 1});
    return list;
}

} // namespace batchnet::ui

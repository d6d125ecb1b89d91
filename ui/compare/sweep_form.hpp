// Asks which method to sweep, over which one or two settings.
#pragma once

#include "core/methods/sweep.hpp"

#include <QWidget>

#include <array>

class QComboBox;
class QLineEdit;
class QPushButton;

namespace batchnet::ui {

class SweepForm : public QWidget {
    Q_OBJECT

public:
    SweepForm();

    /// Offers what suits the model, and keeps the choices that still do. Empty for no model.
    void setModel(std::optional<Model> model);
    /// Chooses this method if it has options of its own, and otherwise the last that has.
    void suggest(const Method& method);
    void setRunning(bool running);

    /// There must be a model.
    const Method& method() const;
    /// Throws `InputError` for values that cannot be used.
    std::vector<SweepAxis> axes() const;

Q_SIGNALS:
    void startWanted();
    void stopWanted();

private:
    struct AxisFields {
        QComboBox* setting;
        QLineEdit* values;
    };

    void listSettings(bool keepsChoices);
    void suggestValues(const AxisFields& axis);

    std::optional<Model> model_;
    bool running_ = false;
    QComboBox* method_;
    std::array<AxisFields, 2> axes_;
    QPushButton* button_;
};

} // namespace batchnet::ui

// Chooses the transition and the places that a fit goes to.
#pragma once

#include "core/continuous/fit_attachment.hpp"
#include "ui/document/document.hpp"

#include <QWidget>

class QAction;
class QComboBox;

namespace batchnet::ui {

class AttachBar : public QWidget {
public:
    /// Its button triggers `attach`.
    AttachBar(Document& document, QAction* attach);

    /// Null for none. Choices are kept by name, as far as they still exist.
    void setFitting(std::shared_ptr<const Fitting> fitting);
    /// Empty without a fitting or a transition.
    std::optional<FitAttachment> attachment() const;

private:
    /// Null until a drawn net is laid out.
    const Net* net() const;
    void listTransitions();
    void followSelection();
    void listParts(bool keepsChoices);

    Document& document_;
    std::shared_ptr<const Fitting> fitting_;
    QComboBox* transition_;
    QComboBox* source_;
    QComboBox* duration_;
    QComboBox* yield_;
    QComboBox* target_;
};

} // namespace batchnet::ui

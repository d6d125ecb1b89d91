// Asks for the amount with which a variable transition shall fire, and shows what it would do.
#pragma once

#include "ui/game/session.hpp"

#include <QDialog>

class QLabel;
class QLineEdit;
class QPushButton;
class QSlider;

namespace batchnet::ui {

class AmountPreview;

/// It closes, and deletes itself, if the game moves meanwhile.
class AmountDialog : public QDialog {
public:
    AmountDialog(GameSession& session, TransitionId transition, QWidget* parent);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    std::optional<TokenCount> amount() const;
    void showAmount();

    GameSession& session_;
    TransitionId transition_;
    std::vector<TokenCount> possible_;
    QSlider* slider_; ///< A position among the possible amounts.
    QLineEdit* number_;
    QLabel* verdict_;
    AmountPreview* preview_;
    QPushButton* fire_ = nullptr;
};

} // namespace batchnet::ui

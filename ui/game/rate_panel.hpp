// A slider and a number for the rate of each continuous transition in a hybrid game.
#pragma once

#include "ui/game/session.hpp"

#include <QScrollArea>

class QDoubleSpinBox;
class QLabel;
class QSlider;

namespace batchnet::ui {

/// It shows while a hybrid game is active.
class RatePanel : public QScrollArea {
public:
    explicit RatePanel(GameSession& session);

private:
    struct Control {
        TransitionId transition{};
        Range range;
        QLabel* name = nullptr;
        QSlider* slider = nullptr;
        QDoubleSpinBox* number = nullptr;
        std::optional<double> shown;
    };

    void build(const Net& net);
    void showRates();

    GameSession& session_;
    std::vector<Control> controls_;
    int generation_ = -1;
};

} // namespace batchnet::ui

#include "ui/game/rate_panel.hpp"

#include "core/continuous/hybrid/game.hpp"
#include "core/net/reals.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QLabel>
#include <QSlider>

#include <algorithm>
#include <cmath>

namespace batchnet::ui {
namespace {

constexpr int sliderSteps = 100;
constexpr int tallest = 150;

/// Shows no more decimals than it needs, and always with a point.
class RateBox : public QDoubleSpinBox {
public:
    RateBox() {
        setLocale(QLocale::c());
        setDecimals(6);
        setKeyboardTracking(false);
        setCorrectionMode(CorrectToNearestValue);
        setFixedWidth(fontMetrics().horizontalAdvance("00.000") + 30);
    }

    QString textFromValue(double rate) const override { return qt(briefReal(rate)); }
};

} // namespace

RatePanel::RatePanel(GameSession& session) : session_(session) {
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    connect(&session, &GameSession::changed, this, &RatePanel::showRates);
    connect(&session, &GameSession::rateWanted, this, [this](TransitionId id) {
        const Control& control = *std::ranges::find(controls_, id, &Control::transition);
        ensureWidgetVisible(control.number);
        control.number->setFocus();
        control.number->selectAll();
    });
    hide();
}

void RatePanel::build(const Net& net) {
    controls_.clear();
    auto* body = new QWidget;
    auto* grid = new QGridLayout(body);
    grid->setContentsMargins(8, 4, 6, 4);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(1, 1);
    for (const TransitionId id : net.transitions.ids()) {
        const Transition& transition = net.transitions[id];
        if (!transition.rates) {
            continue;
        }
        const Range range = *transition.rates;
        const QString name = qt(transition.name);
        const int row = static_cast<int>(controls_.size());
        const Control& control = controls_.emplace_back(
            Control{id, range, plainLabel(fontMetrics().elidedText(name, Qt::ElideMiddle, 90)),
                    new QSlider(Qt::Horizontal), new RateBox});
        control.name->setWordWrap(false);
        control.name->setToolTip(plainTip(name + " " + qt(briefRange(range))));
        control.slider->setAccessibleName("Rate of " + name);
        control.slider->setRange(0, range.most > range.least ? sliderSteps : 0);
        control.number->setAccessibleName("Rate of " + name);
        control.number->setRange(range.least, range.most);
        control.number->setSingleStep((range.most - range.least) / 10);
        connect(control.slider, &QSlider::valueChanged, this, [=, this](int step) {
            session_.setRate(id, std::lerp(range.least, range.most, step / double{sliderSteps}));
        });
        connect(control.number, &QDoubleSpinBox::valueChanged, this,
                [=, this](double rate) { session_.setRate(id, rate); });
        grid->addWidget(control.name, row, 0);
        grid->addWidget(control.slider, row, 1);
        grid->addWidget(control.number, row, 2);
    }
    setWidget(body);
    setFixedHeight(std::min(body->sizeHint().height(), tallest));
}

void RatePanel::showRates() {
    const HybridGame* game = session_.active() ? session_.hybridGame() : nullptr;
    if (game != nullptr &&
        std::exchange(generation_, session_.generation()) != session_.generation()) {
        build(game->net());
    }
    setVisible(game != nullptr && !controls_.empty());
    if (game == nullptr) {
        return;
    }
    for (Control& control : controls_) {
        // Only when it changes, since a running clock would wipe what is being typed.
        const double rate = game->state().settings[control.transition];
        if (std::exchange(control.shown, rate) == rate) {
            continue;
        }
        const auto [least, most] = control.range;
        const QSignalBlocker slider(control.slider);
        const QSignalBlocker number(control.number);
        control.slider->setValue(
            most > least ? qRound(sliderSteps * (rate - least) / (most - least)) : 0);
        control.number->setValue(rate);
    }
}

} // namespace batchnet::ui

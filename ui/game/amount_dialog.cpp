#include "ui/game/amount_dialog.hpp"

#include "core/net/amounts.hpp"
#include "core/net/field_text.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/properties/amount_preview.hpp"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSlider>

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {

AmountDialog::AmountDialog(GameSession& session, TransitionId transition, QWidget* parent)
    : QDialog(parent), session_(session), transition_(transition),
      possible_(session.game()->amounts(transition)), slider_(new QSlider(Qt::Horizontal)),
      number_(new QLineEdit), verdict_(plainLabel()), preview_(new AmountPreview) {
    const Game& game = *session.game();
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Choose the amount");
    number_->setAccessibleName("Amount");
    number_->setFixedWidth(80);
    slider_->setAccessibleName("Amount");
    slider_->setRange(0, static_cast<int>(possible_.size()) - 1);
    verdict_->setAlignment(Qt::AlignTop);
    verdict_->setMinimumSize(340, 2 * fontMetrics().lineSpacing());
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    fire_ = buttons->addButton("&Fire", QDialogButtonBox::AcceptRole);
    auto* row = new QHBoxLayout;
    row->addWidget(number_);
    row->addWidget(slider_, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(qt(fmt::format("'{}' can fire with {} to {} tokens.",
                                                game.net().transitions[transition].name,
                                                possible_.front(), possible_.back()))));
    layout->addLayout(row);
    layout->addWidget(verdict_);
    layout->addWidget(preview_);
    layout->addWidget(buttons);
    buttons->button(QDialogButtonBox::Cancel)->setAutoDefault(false);
    fire_->setDefault(true);

    connect(number_, &QLineEdit::textChanged, this, &AmountDialog::showAmount);
    connect(slider_, &QSlider::valueChanged, this, [this](int index) {
        number_->setText(QString::number(possible_[index]));
        number_->selectAll();
    });
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(buttons, &QDialogButtonBox::accepted, this, [this] {
        session_.disconnect(this);
        accept();
        session_.chooseAmount({transition_, *amount()});
        session_.revealFiring();
    });
    connect(&session, &GameSession::changed, this,
            [this, generation = session.generation(), position = game.position()] {
                if (session_.generation() != generation || !session_.active() ||
                    session_.position() != position) {
                    reject();
                }
            });
    number_->setText(QString::number(game.suggested(transition).amount));
    number_->selectAll();
    number_->setFocus();
}

std::optional<TokenCount> AmountDialog::amount() const {
    std::optional<TokenCount> count;
    typed::count(number_->text().toStdString(), 1, count);
    return count;
}

void AmountDialog::showAmount() {
    const Game& game = *session_.game();
    const Net& net = game.net();
    const Occurrence occurrence{transition_, amount().value_or(0)};
    const auto found = std::ranges::find(possible_, occurrence.amount);
    fire_->setEnabled(found != possible_.end());
    preview_->preview(net, transition_, occurrence.amount);
    if (found == possible_.end()) {
        verdict_->setText(amount() ? qt("'" + net.transitions[transition_].name + "' " +
                                        lackOf(game, occurrence).text + ".")
                                   : "Write a whole number of tokens.");
        return;
    }
    const QSignalBlocker quiet(slider_);
    slider_->setValue(static_cast<int>(found - possible_.begin()));
    const Time time = game.earliest(occurrence);
    std::string text =
        fmt::format("It fires {} with {}.", time > game.clock() ? "at " + time.toString() : "now",
                    volumeText(net, occurrence.amount));
    for (const std::string& warning :
         fitWarnings(net, {{Firing{transition_, time, time, occurrence.amount}}})) {
        text.append(" ").append(warning);
    }
    verdict_->setText(qt(text));
}

void AmountDialog::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Up || event->key() == Qt::Key_Down) {
        slider_->setValue(slider_->value() + (event->key() == Qt::Key_Up ? 1 : -1));
    } else {
        QDialog::keyPressEvent(event);
    }
}

} // namespace batchnet::ui

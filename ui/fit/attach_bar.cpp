#include "ui/fit/attach_bar.hpp"

#include "ui/common/field_row.hpp"
#include "ui/document/text.hpp"

#include <QAction>
#include <QPushButton>

namespace batchnet::ui {
namespace {

using Entries = std::vector<std::pair<QString, std::size_t>>;

constexpr const char* byHand = "chosenByHand";

/// `none` comes first, unless it is empty. Without the former choice, `likely` is chosen.
template <typename Id>
void refill(QComboBox& list, const QString& none, const Entries& entries, std::optional<Id> likely,
            bool keepsChoice) {
    // "None" may only have been the likely choice while the model was half typed.
    const bool isChoice = list.currentIndex() > 0 || none.isEmpty() ||
                          (keepsChoice && list.property(byHand).toBool());
    const QString before = isChoice ? list.currentText() : QString();
    list.setProperty(byHand, isChoice && list.property(byHand).toBool());
    list.clear();
    if (!none.isEmpty()) {
        list.addItem(none);
    }
    for (const auto& [name, position] : entries) {
        list.addItem(name, static_cast<int>(position));
    }
    const int kept = keepsChoice && !before.isEmpty() ? list.findText(before) : -1;
    list.setCurrentIndex(
        kept >= 0 ? kept : std::max(0, likely ? list.findData(static_cast<int>(*likely)) : 0));
    list.setEnabled(!entries.empty());
}

template <typename Id>
std::optional<Id> chosenIn(const QComboBox& list) {
    return list.currentData().isValid() ? std::optional(static_cast<Id>(list.currentData().toInt()))
                                        : std::nullopt;
}

} // namespace

AttachBar::AttachBar(Document& document, QAction* attach)
    : document_(document), transition_(steadyList(12)), source_(steadyList(10)),
      duration_(steadyList(10)), yield_(steadyList(10)), target_(steadyList(10)) {
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 4, 6, 4);
    addLabelled(*row, "Transition", transition_, "Transition to attach to", 3);
    addLabelled(*row, "takes from", source_, "Place that gives the amount", 2);
    addLabelled(*row, "lasts", duration_, "Output that is the duration", 1);
    addLabelled(*row, "and gives", yield_, "Output that is the yield", 1);
    addLabelled(*row, "to", target_, "Place that gets the yield", 2);
    auto* button = new QPushButton(attach->iconText());
    button->setToolTip(attach->toolTip());
    row->addWidget(button);
    connect(button, &QPushButton::clicked, attach, &QAction::trigger);
    connect(attach, &QAction::enabledChanged, button, &QWidget::setEnabled);
    connect(transition_, &QComboBox::activated, this, [this] { listParts(false); });
    for (QComboBox* list : {source_, duration_, yield_, target_}) {
        connect(list, &QComboBox::activated, list, [list] { list->setProperty(byHand, true); });
    }
    document.listen(Change::File | Change::Drawing | Change::Edit, this,
                    &AttachBar::listTransitions);
    document.listen(Change::Selected, this, &AttachBar::followSelection);
}

const Net* AttachBar::net() const {
    return document_.isDrawn() && document_.drawing() ? &document_.drawing()->net : nullptr;
}

void AttachBar::setFitting(std::shared_ptr<const Fitting> fitting) {
    fitting_ = std::move(fitting);
    listTransitions();
}

void AttachBar::listTransitions() {
    Entries entries;
    std::optional<TransitionId> likely;
    if (net() != nullptr && fitting_) {
        for (const TransitionId id : net()->transitions.ids()) {
            entries.emplace_back(qt(net()->transitions[id].name), indexOf(id));
            likely = !likely && net()->transitions[id].amount ? id : likely;
        }
    }
    const QString before = transition_->currentText();
    refill(*transition_, {}, entries, likely, true);
    if (before.isEmpty()) {
        followSelection();
    }
    listParts(transition_->currentText() == before);
}

void AttachBar::followSelection() {
    const Elements& picked = document_.picked();
    const auto* id = picked.size() == 1 ? std::get_if<TransitionId>(&*picked.begin()) : nullptr;
    const int position = id != nullptr ? transition_->findData(static_cast<int>(*id)) : -1;
    if (position >= 0 && position != transition_->currentIndex()) {
        transition_->setCurrentIndex(position);
        listParts(false);
    }
}

void AttachBar::listParts(bool keepsChoices) {
    const std::optional<TransitionId> transition = chosenIn<TransitionId>(*transition_);
    const auto around = [&](ArcKind kind) {
        Entries entries;
        if (transition) {
            std::ranges::transform(placesAround(*net(), *transition, kind),
                                   std::back_inserter(entries), [&](PlaceId place) {
                                       return Entries::value_type(qt(net()->places[place].name),
                                                                  indexOf(place));
                                   });
        }
        return entries;
    };
    Entries outputs;
    for (std::size_t i = 0; transition && i < fitting_->fits.size(); ++i) {
        outputs.emplace_back(qt(fitting_->runs.outputs[i].name), i);
    }
    const FitAttachment likely =
        transition ? likelyAttachment(*net(), *transition, *fitting_) : FitAttachment();
    refill(*source_, "(as it is)", around(ArcKind::Input), likely.source, keepsChoices);
    refill(*duration_, "(as it is)", outputs, likely.duration, keepsChoices);
    refill(*yield_, "(nothing)", outputs, likely.yield, keepsChoices);
    refill(*target_, "(no place)", around(ArcKind::Output), likely.target, keepsChoices);
}

std::optional<FitAttachment> AttachBar::attachment() const {
    const std::optional<TransitionId> transition = chosenIn<TransitionId>(*transition_);
    if (!transition) {
        return std::nullopt;
    }
    return FitAttachment{*transition, chosenIn<std::size_t>(*duration_),
                         chosenIn<PlaceId>(*source_), chosenIn<PlaceId>(*target_),
                         chosenIn<std::size_t>(*yield_)};
}

} // namespace batchnet::ui

#include "ui/properties/element_form.hpp"

#include "core/net/editing.hpp"
#include "core/net/node_kinds.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/editor/policy_dialog.hpp"
#include "ui/editor/refusal_label.hpp"
#include "ui/net/net_canvas.hpp"
#include "ui/properties/amount_preview.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScopedValueRollback>

#include <algorithm>
#include <array>
#include <set>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostFields = 8;
constexpr std::size_t longestValue = 14;

template <typename Id>
bool isOne(const Elements& picked) {
    return picked.size() == 1 && std::holds_alternative<Id>(*picked.begin());
}

bool areOfOneKind(const Elements& picked) {
    return picked.begin()->index() == picked.rbegin()->index();
}

QString titleOf(const Elements& picked) {
    constexpr std::array kinds{"place", "transition", "arc", "note"};
    if (picked.empty()) {
        return "Net";
    }
    const char* kind = areOfOneKind(picked) ? kinds[picked.begin()->index()] : "element";
    return qt(picked.size() == 1 ? capitalised(kind) : counted(picked.size(), kind));
}

/// Not a QFormLayout, which in Qt 6.4 hides the wrong rows.
void addRow(QGridLayout& form, QWidget* field, bool labelled) {
    // Every other row is left free, for a refusal under its field.
    const int row = form.rowCount() + 1;
    if (labelled) {
        form.addWidget(new QLabel, row, 0);
    }
    form.addWidget(field, row, labelled ? 1 : 0, 1, labelled ? 1 : 2);
}

QLabel& labelOf(const QGridLayout& form, const QWidget* field) {
    return *static_cast<QLabel*>(form.itemAt(form.indexOf(field) - 1)->widget());
}

void showRow(const QGridLayout& form, QWidget* field, bool shown) {
    labelOf(form, field).setVisible(shown);
    field->setVisible(shown);
}

void putUnder(QGridLayout& form, QWidget* remark, const QWidget* field) {
    std::array<int, 4> cell{};
    form.getItemPosition(form.indexOf(field), cell.data(), &cell[1], &cell[2], &cell[3]);
    form.removeWidget(remark);
    form.addWidget(remark, cell[0] + 1, 0, 1, 2);
}

void label(const QGridLayout& form, QWidget* field, const QString& name) {
    labelOf(form, field).setText(name);
    field->setAccessibleName(name);
}

/// The position of an element's kind among the choices.
int kindIndexOf(const Net& net, const Element& element) {
    if (const auto* arc = std::get_if<ArcId>(&element)) {
        return static_cast<int>(net.arcs[indexOf(*arc)].kind);
    }
    const auto* transition = std::get_if<TransitionId>(&element);
    return transition != nullptr ? static_cast<int>(kindOf(net.transitions[*transition]))
                                 : static_cast<int>(isContinuous(net, element));
}

std::optional<std::string> setKindIndex(Net& net, const Element& element, int index) {
    if (const auto* place = std::get_if<PlaceId>(&element)) {
        return setContinuous(net, *place, index == 1);
    }
    if (const auto* transition = std::get_if<TransitionId>(&element)) {
        return setKind(net, *transition, static_cast<TransitionKind>(index));
    }
    if (!setArcKind(net, std::get<ArcId>(element), static_cast<ArcKind>(index))) {
        return "These two nodes have such an arc already.";
    }
    return std::nullopt;
}

/// The variable transition that is picked, or whose arc is.
std::optional<TransitionId> variableOf(const Net& net, const Elements& picked) {
    if (!isOne<TransitionId>(picked) && !isOne<ArcId>(picked)) {
        return std::nullopt;
    }
    const auto* arc = std::get_if<ArcId>(&*picked.begin());
    const TransitionId id = arc != nullptr ? net.arcs[indexOf(*arc)].transition
                                           : std::get<TransitionId>(*picked.begin());
    return net.transitions[id].amount ? std::optional(id) : std::nullopt;
}

} // namespace

ElementForm::ElementForm(Document& document)
    : document_(document), form_(new QGridLayout(new QWidget)), title_(plainLabel()),
      note_(new QPlainTextEdit), choice_(new QComboBox), tick_(new QCheckBox),
      weights_(new QPushButton("Place weights…")), preview_(new AmountPreview),
      refusal_(new RefusalLabel) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setWidgetResizable(true);
    form_->parentWidget()->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    form_->setContentsMargins(10, 8, 10, 8);
    form_->setVerticalSpacing(4);
    form_->setColumnStretch(1, 1);
    QFont font = title_->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * 1.2);
    title_->setFont(font);
    addRow(*form_, title_, false);
    choice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    addRow(*form_, choice_, true);
    while (lines_.size() < mostFields) {
        addLine();
    }
    note_->setAccessibleName("Text");
    note_->setTabChangesFocus(true);
    for (QWidget* wide :
         std::initializer_list<QWidget*>{note_, tick_, weights_, preview_, refusal_}) {
        addRow(*form_, wide, false);
    }
    setWidget(form_->parentWidget());
    connect(note_, &QPlainTextEdit::textChanged, this, [this] { type(0, note_->toPlainText()); });
    connect(choice_, &QComboBox::activated, this, &ElementForm::choose);
    connect(tick_, &QCheckBox::clicked, this, &ElementForm::tick);
    connect(weights_, &QPushButton::clicked, this,
            [this] { (new PolicyDialog(document_, window()))->open(); });
    connect(&document, &Document::changed, this, [this](Changes changes) {
        keepsVolumes_ = changes.testFlag(Change::File) ? std::nullopt : keepsVolumes_;
    });
    document.listen(Change::Selected | Change::Drawing | Change::Layout, this,
                    &ElementForm::refresh);
    refresh();
}

QSize ElementForm::sizeHint() const {
    const int fitting = form_->totalHeightForWidth(viewport()->width());
    return {1, std::max(fitting, form_->totalMinimumSize().height())};
}

bool ElementForm::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::LayoutRequest) {
        updateGeometry();
    }
    return QScrollArea::eventFilter(watched, event);
}

ElementForm::~ElementForm() {
    // A line that has the focus signals as it loses it.
    for (QLineEdit* line : lines_) {
        line->disconnect(this);
    }
}

void ElementForm::addLine() {
    auto* line = new QLineEdit;
    connect(line, &QLineEdit::textEdited, this,
            [this, row = lines_.size()](const QString& text) { type(row, text); });
    // Text that is wrong stays after Return, to be corrected.
    connect(line, &QLineEdit::editingFinished, this, [this, line] {
        if (!line->hasFocus() || refusal_->isHidden()) {
            refresh();
        }
    });
    // So that the tools' keys work again.
    connect(line, &QLineEdit::returnPressed, this, [this] {
        if (auto* canvas = window()->findChild<NetCanvas*>();
            canvas->isVisible() && refusal_->isHidden()) {
            canvas->setFocus();
        }
    });
    lines_.push_back(line);
    addRow(*form_, line, true);
}

Fields ElementForm::sharedFields() const {
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    if (picked.empty()) {
        return fieldsOf(net, *keepsVolumes_);
    }
    if (!areOfOneKind(picked)) {
        return {};
    }
    const Element& first = *picked.begin();
    Fields fields = fieldsOf(net, first);
    if (picked.size() > 1 && !std::holds_alternative<ArcId>(first)) {
        fields.erase(fields.begin());
    }
    // Nodes of one kind have the same fields, but for those with stray values.
    std::set<std::pair<int, bool>> kinds;
    for (const Element& each : picked) {
        if (!isNode(each) ||
            kinds.emplace(kindIndexOf(net, each), variableOf(net, {each}).has_value()).second) {
            const Fields own = fieldsOf(net, each);
            std::erase_if(fields,
                          [&](const Field* field) { return std::ranges::count(own, field) == 0; });
        }
    }
    return fields;
}

void ElementForm::type(std::size_t row, const QString& text) {
    const Field& field = *fields_[row];
    const Elements targets = document_.picked().empty() ? Elements{PlaceId{}} : document_.picked();
    const auto write = [&](Net& net) {
        std::optional<Refusal> refusal;
        for (const Element& element : targets) {
            refusal = refusal ? refusal : field.write(net, element, text.toStdString());
        }
        return refusal;
    };
    putUnder(*form_, refusal_, note_->isHidden() ? static_cast<QWidget*>(lines_[row]) : note_);
    attempt("Change the " + qt(field.name).toLower(), write, text);
}

void ElementForm::choose(int index) {
    if (document_.picked().empty()) {
        document_.setDurations(static_cast<DurationRule>(index));
        return;
    }
    putUnder(*form_, refusal_, choice_);
    attempt("Change the kind", [&](Net& net) -> std::optional<Refusal> {
        for (const Element& element : document_.picked()) {
            if (const auto reason = setKindIndex(net, element, index)) {
                return Refusal{*reason};
            }
        }
        return {};
    });
    origin_.reset();
    showLines();
    showChoice();
}

void ElementForm::tick(bool on) {
    if (document_.picked().empty()) {
        keepsVolumes_ = on;
        refresh();
        return;
    }
    document_.edit("Change what is delivered", [on](Net& net, Elements& picked) {
        net.places[std::get<PlaceId>(*picked.begin())].delivered = on;
    });
}

void ElementForm::attempt(const QString& text, const Attempt& change, const QString& typed) {
    if (std::exchange(attempted_, text) != text || !origin_) {
        origin_ = document_.drawing();
        gesture_ = document_.newGesture();
    }
    const QScopedValueRollback typing(typing_, true);
    std::optional<Refusal> refusal;
    const auto fromOrigin = [&](Net& net, Elements&) {
        net = origin_->net;
        refusal = change(net);
        if (refusal) {
            net = origin_->net;
        }
    };
    document_.edit(text, fromOrigin, gesture_);
    refusal_->explain(refusal, typed);
    showExtras();
}

void ElementForm::refresh() {
    if (typing_) {
        return;
    }
    origin_.reset();
    const Elements& picked = document_.picked();
    // An invariant or a firing is described, not edited.
    const bool isElse = picked.empty() && document_.selection() != Selection();
    setVisible(document_.drawing() && !isElse && (document_.isDrawn() || isOne<NoteId>(picked)));
    if (isHidden()) {
        return;
    }
    // A net that has a token size already has its volumes too.
    keepsVolumes_ = keepsVolumes_.value_or(document_.drawing()->net.tokenSize != 1);
    title_->setText(titleOf(picked));
    refusal_->setVisible(false);
    showLines();
    showChoice();
    showExtras();
}

void ElementForm::showLines() {
    fields_ = sharedFields();
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    const bool isNote = isOne<NoteId>(picked);
    const Element first = picked.empty() ? PlaceId{} : *picked.begin();
    note_->setVisible(isNote);
    if (isNote && note_->toPlainText() != qt(fields_[0]->read(net, first))) {
        const QSignalBlocker quiet(note_);
        note_->setPlainText(qt(fields_[0]->read(net, first)));
    }
    for (std::size_t row = 0; row < lines_.size(); ++row) {
        QLineEdit* line = lines_[row];
        const bool isUsed = !isNote && row < fields_.size();
        showRow(*form_, line, isUsed);
        if (!isUsed) {
            continue;
        }
        const Field& field = *fields_[row];
        const std::string value = field.read(net, first);
        const bool agree = std::ranges::all_of(
            picked, [&](const Element& each) { return field.read(net, each) == value; });
        label(*form_, line, qt(field.name));
        // A polynomial does not fit its line.
        const bool isLong = agree && value.size() > longestValue;
        line->setToolTip(plainTip((isLong ? qt(value) + "\n\n" : "") + qt(field.help)));
        line->setPlaceholderText(agree ? qt(field.blank) : "various");
        if (const QString text = agree ? qt(value) : QString(); line->text() != text) {
            line->setText(text);
            line->setCursorPosition(0);
        }
    }
}

void ElementForm::showChoice() {
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    const bool hasKind = !picked.empty() && areOfOneKind(picked) &&
                         (isNode(*picked.begin()) || isOne<ArcId>(picked));
    showRow(*form_, choice_, picked.empty() || hasKind);
    choice_->clear();
    if (picked.empty()) {
        label(*form_, choice_, "Durations");
        choice_->addItems({"holding", "enabling"});
        choice_->setCurrentIndex(static_cast<int>(net.durations));
    } else if (hasKind) {
        const std::array<QStringList, 3> kinds{{{"discrete", "continuous"},
                                                {"fixed", "variable", "continuous"},
                                                {"input", "output", "inhibitor"}}};
        const int kind = kindIndexOf(net, *picked.begin());
        const bool agree = std::ranges::all_of(
            picked, [&](const Element& each) { return kindIndexOf(net, each) == kind; });
        label(*form_, choice_, "Kind");
        choice_->addItems(kinds.at(picked.begin()->index()));
        choice_->setCurrentIndex(agree ? kind : -1);
    }
}

void ElementForm::showExtras() {
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    const Place* place =
        isOne<PlaceId>(picked) ? &net.places[std::get<PlaceId>(*picked.begin())] : nullptr;
    tick_->setVisible(place != nullptr ? place->level || place->delivered
                                       : picked.empty() && hasAmounts(net));
    tick_->setText(place != nullptr ? "Delivered" : "Keep the volumes");
    tick_->setToolTip(plainTip(
        place != nullptr ? "What it gains is the throughput. If no place says so, those that no "
                           "arc leaves count."
                         : "A new token size counts the markings, goals and amounts anew."));
    tick_->setChecked(place != nullptr ? place->delivered : keepsVolumes_.value_or(false));
    weights_->setVisible(picked.empty() && (hasAmounts(net) || !net.policies.empty()));
    const std::optional<TransitionId> variable = variableOf(net, picked);
    preview_->setVisible(variable.has_value());
    if (variable) {
        preview_->preview(net, *variable);
    }
}

} // namespace batchnet::ui

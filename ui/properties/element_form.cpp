#include "ui/properties/element_form.hpp"

#include "core/net/editing.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/net/net_canvas.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QScopedValueRollback>

#include <algorithm>
#include <array>

namespace batchnet::ui {
namespace {

constexpr std::size_t mostFields = 5;

/// The net's own, shown while nothing is picked.
constexpr Field netName{"Name", "", "The name that the net has in its files.",
                        [](const Net& net, const Element&) { return net.name; },
                        [](Net& net, const Element&, std::string_view text) {
                            net.name = text;
                            return std::optional<std::string>();
                        }};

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
    const int row = form.rowCount();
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

void label(const QGridLayout& form, QWidget* field, const QString& name) {
    labelOf(form, field).setText(name);
    field->setAccessibleName(name);
}

} // namespace

ElementForm::ElementForm(Document& document)
    : document_(document), form_(new QGridLayout(this)), title_(plainLabel()),
      note_(new QPlainTextEdit), choice_(new QComboBox), refusal_(plainLabel()) {
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
    form_->setContentsMargins(10, 8, 10, 8);
    form_->setVerticalSpacing(4);
    form_->setColumnStretch(1, 1);
    QFont font = title_->font();
    font.setBold(true);
    font.setPointSizeF(font.pointSizeF() * 1.2);
    title_->setFont(font);
    addRow(*form_, title_, false);
    while (lines_.size() < mostFields) {
        addLine();
    }
    choice_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    addRow(*form_, choice_, true);
    note_->setAccessibleName("Text");
    note_->setTabChangesFocus(true);
    addRow(*form_, note_, false);
    refusal_->setMargin(4);
    refusal_->setStyleSheet("background: #D32F2F; color: white");
    addRow(*form_, refusal_, false);
    connect(note_, &QPlainTextEdit::textChanged, this, [this] { type(0, note_->toPlainText()); });
    connect(choice_, &QComboBox::activated, this, &ElementForm::choose);
    document.listen(Change::Selected | Change::Drawing | Change::Layout, this,
                    &ElementForm::refresh);
    refresh();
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
    connect(line, &QLineEdit::editingFinished, this, &ElementForm::refresh);
    // So that the tools' keys work again.
    connect(line, &QLineEdit::returnPressed, this, [this] {
        if (auto* canvas = window()->findChild<NetCanvas*>(); canvas->isVisible()) {
            canvas->setFocus();
        }
    });
    lines_.push_back(line);
    addRow(*form_, line, true);
}

std::span<const Field> ElementForm::fields() const {
    const Elements& picked = document_.picked();
    if (picked.empty()) {
        return {&netName, 1};
    }
    const Element& first = *picked.begin();
    const bool skipsName = picked.size() > 1 && !std::holds_alternative<ArcId>(first);
    return areOfOneKind(picked) ? fieldsOf(first).subspan(skipsName ? 1 : 0)
                                : std::span<const Field>();
}

void ElementForm::type(std::size_t row, const QString& text) {
    const Field& field = fields()[row];
    const Elements targets = document_.picked().empty() ? Elements{PlaceId{}} : document_.picked();
    attempt("Change the " + qt(field.name).toLower(), [&](Net& net) {
        std::optional<std::string> refusal;
        for (const Element& element : targets) {
            refusal = refusal ? refusal : field.write(net, element, text.toStdString());
        }
        return refusal;
    });
}

void ElementForm::choose(int index) {
    if (document_.picked().empty()) {
        document_.setDurations(static_cast<DurationRule>(index));
        return;
    }
    const ArcId arc = std::get<ArcId>(*document_.picked().begin());
    attempt("Change the kind of arc", [&](Net& net) -> std::optional<std::string> {
        if (!setArcKind(net, arc, static_cast<ArcKind>(index))) {
            return "These two nodes have such an arc already.";
        }
        return {};
    });
    origin_.reset();
    showChoice();
}

void ElementForm::attempt(const QString& text, const Attempt& change) {
    if (!origin_) {
        origin_ = document_.drawing();
        gesture_ = document_.newGesture();
    }
    const QScopedValueRollback typing(typing_, true);
    std::optional<std::string> refusal;
    const auto fromOrigin = [&](Net& net, Elements&) {
        refusal = change(net);
        if (refusal) {
            net = origin_->net;
        }
    };
    document_.edit(text, fromOrigin, gesture_);
    refusal_->setText(qt(refusal.value_or("")));
    refusal_->setVisible(refusal.has_value());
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
    title_->setText(titleOf(picked));
    refusal_->setVisible(false);
    showLines();
    showChoice();
}

void ElementForm::showLines() {
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    const bool isNote = isOne<NoteId>(picked);
    const Element first = picked.empty() ? PlaceId{} : *picked.begin();
    note_->setVisible(isNote);
    if (isNote && note_->toPlainText() != qt(fields()[0].read(net, first))) {
        const QSignalBlocker quiet(note_);
        note_->setPlainText(qt(fields()[0].read(net, first)));
    }
    for (std::size_t row = 0; row < lines_.size(); ++row) {
        QLineEdit* line = lines_[row];
        const bool isUsed = !isNote && row < fields().size();
        showRow(*form_, line, isUsed);
        if (!isUsed) {
            continue;
        }
        const Field& field = fields()[row];
        const std::string value = field.read(net, first);
        const bool agree = std::ranges::all_of(
            picked, [&](const Element& each) { return field.read(net, each) == value; });
        label(*form_, line, qt(field.name));
        line->setToolTip(plainTip(qt(field.help)));
        line->setPlaceholderText(agree ? qt(field.blank) : "various");
        if (const QString text = agree ? qt(value) : QString(); line->text() != text) {
            line->setText(text);
            line->setCursorPosition(0);
            line->setCursorPosition(0);
        }
    }
}

void ElementForm::showChoice() {
    const Net& net = document_.drawing()->net;
    const Elements& picked = document_.picked();
    showRow(*form_, choice_, picked.empty() || isOne<ArcId>(picked));
    choice_->clear();
    if (picked.empty()) {
        label(*form_, choice_, "Durations");
        choice_->addItems({"holding", "enabling"});
        choice_->setCurrentIndex(static_cast<int>(net.durations));
    } else if (isOne<ArcId>(picked)) {
        label(*form_, choice_, "Kind");
        choice_->addItems({"input", "output", "inhibitor"});
        const Arc& arc = net.arcs[indexOf(std::get<ArcId>(*picked.begin()))];
        choice_->setCurrentIndex(static_cast<int>(arc.kind));
    }
}

} // namespace batchnet::ui

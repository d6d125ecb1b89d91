#include "ui/tables/terms_editor.hpp"

#include "core/base/text.hpp"
#include "core/plant/limits.hpp"
#include "core/plant/renaming.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QComboBox>
#include <QGridLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <QToolButton>

#include <algorithm>

namespace batchnet::ui {
namespace {

void eraseAt(auto& list, std::size_t position) {
    list.erase(list.begin() + static_cast<std::ptrdiff_t>(position));
}

auto firstWithChoices(auto& needs) {
    return std::ranges::find_if(needs, [](const auto& need) { return need.choices.size() > 1; });
}

} // namespace

TermsEditor::TermsEditor(const Tables& tables, const OperationNeeds& needs,
                         std::function<void()> changed)
    : labels_(namesOf(tables, NameKind::Label)) {
    for (const std::string& name : namesOf(tables, NameKind::Resource)) {
        resources_ << qt(name);
    }
    for (const WrittenTerm& term : needs.terms) {
        Need& need = needs_.emplace_back(term.label, term.lot);
        for (const std::vector<WrittenDemand>& demands : term.alternatives) {
            need.choices.push_back({demands});
        }
    }
    if (const auto timed = firstWithChoices(needs_);
        timed != needs_.end() && timed->choices.size() == needs.durations.size()) {
        for (std::size_t i = 0; i < needs.durations.size(); ++i) {
            timed->choices[i].duration = needs.durations[i];
        }
    }
    // Unused labels, so that two terms can each begin to hold a unit.
    for (int number = 1, offered = 0; offered < 2; ++number) {
        if (const std::string label = "H" + std::to_string(number);
            std::ranges::count(labels_, label) == 0) {
            labels_.push_back(label);
            ++offered;
        }
    }
    setWidgetResizable(true);
    needs_.empty() ? addTerm() : rebuild();
    changed_ = std::move(changed);
}

std::vector<TermsEditor::Need> TermsEditor::filledNeeds() const {
    std::vector<Need> needs = needs_;
    for (Need& need : needs) {
        for (Choice& choice : need.choices) {
            std::erase_if(choice.demands, [](const auto& each) { return each.resource.empty(); });
        }
        std::erase_if(need.choices, [](const Choice& each) { return each.demands.empty(); });
    }
    std::erase_if(needs, [](const Need& each) { return each.choices.empty(); });
    return needs;
}

std::vector<WrittenTerm> TermsEditor::terms() const {
    std::vector<WrittenTerm> terms;
    for (const Need& need : filledNeeds()) {
        WrittenTerm& term = terms.emplace_back(need.label, need.lot);
        for (const Choice& choice : need.choices) {
            term.alternatives.push_back(choice.demands);
        }
    }
    return terms;
}

std::vector<std::string> TermsEditor::durations(const std::string& shared) const {
    const std::vector<Need> needs = filledNeeds();
    const auto timed = firstWithChoices(needs);
    if (timed == needs.end() || std::ranges::all_of(timed->choices, [](const Choice& each) {
            return each.duration.empty();
        })) {
        return {shared};
    }
    std::vector<std::string> durations;
    durations.reserve(timed->choices.size());
    for (const Choice& choice : timed->choices) {
        durations.push_back(choice.duration.empty() ? shared : choice.duration);
    }
    return durations;
}

void TermsEditor::addTerm() {
    needs_.push_back({.choices = {{.demands = {{}}}}});
    rebuild(Line{needs_.size() - 1});
}

void TermsEditor::remove(Line line) {
    std::vector<Choice>& choices = needs_[line.need].choices;
    eraseAt(choices[line.choice].demands, line.demand);
    if (choices[line.choice].demands.empty()) {
        eraseAt(choices, line.choice);
    }
    if (choices.empty()) {
        eraseAt(needs_, line.need);
    }
    rebuild();
}

void TermsEditor::rebuild(std::optional<Line> focus) {
    // The button that asked for this is part of the old page.
    if (QWidget* old = takeWidget()) {
        old->deleteLater();
    }
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    grid->setColumnStretch(2, 1);
    grid->setVerticalSpacing(4);
    const auto timed = static_cast<std::size_t>(firstWithChoices(needs_) - needs_.begin());
    QWidget* focused = nullptr;
    for (Line line; line.need < needs_.size(); ++line.need) {
        const std::vector<Choice>& choices = needs_[line.need].choices;
        for (line.choice = 0; line.choice < choices.size(); ++line.choice) {
            for (line.demand = 0; line.demand < choices[line.choice].demands.size();
                 ++line.demand) {
                QWidget* box = addLine(*grid, line, line.need == timed);
                focused = line == focus ? box : focused;
            }
        }
    }
    grid->setRowStretch(grid->rowCount(), 1);
    setWidget(page);
    if (focused != nullptr) {
        focused->setFocus();
        ensureWidgetVisible(focused);
    }
    changed_();
}

QWidget* TermsEditor::addLine(QGridLayout& grid, Line line, bool isTimed) {
    const auto choice = [this, line]() -> Choice& {
        return needs_[line.need].choices[line.choice];
    };
    const int row = grid.rowCount();
    const auto place = [&](QWidget* widget, int column, const QString& name) {
        widget->setAccessibleName(name);
        grid.addWidget(widget, row, column);
    };
    const char* word = line.demand > 0   ? "        with"
                       : line.choice > 0 ? "    or"
                       : line.need > 0   ? "and"
                                         : "Takes";
    grid.addWidget(new QLabel(word), row, 0);

    auto* amount = new QSpinBox;
    amount->setRange(1, limits::amount);
    amount->setSuffix(" ×");
    amount->setValue(choice().demands[line.demand].amount);
    amount->setFixedWidth(fontMetrics().horizontalAdvance("0000 ×") + 26);
    connect(amount, &QSpinBox::valueChanged, this, [=, this](int value) {
        choice().demands[line.demand].amount = value;
        changed_();
    });
    place(amount, 1, "Amount");

    auto* resource = new QComboBox;
    resource->setEditable(true);
    resource->setInsertPolicy(QComboBox::NoInsert);
    resource->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    resource->addItems(resources_);
    resource->setCurrentIndex(-1);
    resource->setEditText(qt(choice().demands[line.demand].resource));
    resource->lineEdit()->setPlaceholderText("Choose or type a resource");
    connect(resource, &QComboBox::editTextChanged, this, [=, this](const QString& text) {
        choice().demands[line.demand].resource = tidy(text.toStdString());
        changed_();
    });
    place(resource, 2, "Resource");

    if (isTimed && line.demand == 0) {
        auto* duration = new QLineEdit(qt(choice().duration));
        duration->setPlaceholderText("own duration");
        duration->setToolTip("How long the operation takes on this alternative");
        duration->setFixedWidth(fontMetrics().horizontalAdvance("own duration") + 20);
        connect(duration, &QLineEdit::textChanged, this, [=, this](const QString& text) {
            choice().duration = tidy(text.toStdString());
            changed_();
        });
        place(duration, 3, "Own duration");
    }
    if (line.choice == 0 && line.demand == 0) {
        place(holdBox(line.need), 4, "Held");
    }

    int column = 5;
    const auto addButton = [&](const QString& text, const QString& tip, const auto& clicked) {
        auto* button = new QToolButton;
        button->setText(text);
        button->setToolTip(tip);
        connect(button, &QToolButton::clicked, this, clicked);
        place(button, column++, text);
    };
    addButton("or…", "Add an alternative to this", [this, line] {
        auto& choices = needs_[line.need].choices;
        choices.insert(choices.begin() + static_cast<std::ptrdiff_t>(line.choice) + 1,
                       Choice{.demands = {{}}});
        rebuild(Line{line.need, line.choice + 1});
    });
    addButton("with…", "Add a resource that goes with this alternative", [=, this] {
        choice().demands.emplace_back();
        rebuild(Line{line.need, line.choice, choice().demands.size() - 1});
    });
    addButton("Remove", "Remove this line", [this, line] { remove(line); });
    return resource;
}

QWidget* TermsEditor::holdBox(std::size_t need) {
    auto* box = new QComboBox;
    box->setToolTip(plainTip("The operations of a batch that hold a unit under one label use the "
                             "same unit, from the start of the first to the end of the last."));
    box->addItem("not held");
    for (const std::string& label : labels_) {
        box->addItem("held as " + qt(label));
        if (label == needs_[need].label) {
            box->setCurrentIndex(box->count() - 1);
        }
    }
    connect(box, &QComboBox::currentIndexChanged, this, [this, need](int index) {
        needs_[need].label = index > 0 ? labels_[index - 1] : "";
        changed_();
    });
    return box;
}

} // namespace batchnet::ui

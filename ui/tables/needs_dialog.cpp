#include "ui/tables/needs_dialog.hpp"

#include "core/base/text.hpp"
#include "core/plant/renaming.hpp"
#include "core/plant/table_editing.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/tables/terms_editor.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QGroupBox>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr int statesAcross = 4;

std::vector<std::string> resourcesIn(const std::vector<WrittenTerm>& terms) {
    std::vector<std::string> names;
    for (const WrittenTerm& term : terms) {
        for (const std::vector<WrittenDemand>& demands : term.alternatives) {
            std::ranges::transform(demands, std::back_inserter(names), &WrittenDemand::resource);
        }
    }
    return names;
}

/// An entry's data is the formula that a `BOM` row names, and is null for an operation.
QComboBox* kindBox(const Tables& tables, const std::string& item,
                   const std::optional<std::string>& formula) {
    auto* box = new QComboBox;
    box->addItem("is an operation");
    std::vector<std::string> owners = columnTexts(tables, "bom", "item");
    std::erase(owners, "");
    std::ranges::replace(owners, item, std::string());
    if (formula) {
        owners.push_back(*formula);
    }
    for (const std::string& owner : owners) {
        if (box->findData(qt(owner)) < 0) {
            box->addItem(owner.empty() ? "makes the item's own sub-items"
                                       : "makes the sub-items of " + qt(owner),
                         qt(owner));
        }
    }
    box->setCurrentIndex(formula ? box->findData(qt(*formula)) : 0);
    return box;
}

} // namespace

NeedsDialog::NeedsDialog(Document& document, std::size_t row, QWidget* parent)
    : QDialog(parent), document_(document), row_(row), tables_(document.sharedTables()),
      before_(needsOfRow(*tables_, row)), duration_(new QLineEdit),
      terms_(new TermsEditor(*tables_, before_, [this] { preview(); })), preview_(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    const Table* recipes = findTable(*tables_, "recipes");
    const std::string item =
        recipes != nullptr && row < recipes->rows.size() ? itemsOfRows(*recipes)[row] : "";
    const std::string name = tidy(item + " " + cellText(*tables_, "recipes", row, "operation"));
    setWindowTitle(qt("Resources and states" + (name.empty() ? "" : " of " + name)));
    kind_ = kindBox(*tables_, item, before_.formula);
    const bool hasOwnDurations = terms_->durations("") != std::vector<std::string>{""};
    duration_->setText(hasOwnDurations ? QString() : qt(join(before_.durations, "/")));
    duration_->setPlaceholderText("for each alternative without one of its own");
    duration_->setAccessibleName("Duration");

    auto* add = new QPushButton("&And another resource");
    add->setAutoDefault(false);
    auto* resources = new QGroupBox("Resources");
    auto* column = new QVBoxLayout(resources);
    column->addWidget(terms_);
    column->addWidget(add, 0, Qt::AlignLeft);
    QWidget* states = makeStates();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    accept_ = buttons->button(QDialogButtonBox::Ok);

    auto* form = new QFormLayout;
    if (kind_->count() > 1) {
        form->addRow("This &row", kind_);
    } else {
        kind_->setParent(this);
        kind_->hide();
    }
    form->addRow("&Duration", duration_);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form);
    layout->addWidget(resources, 3);
    layout->addWidget(states, states_.empty() ? 0 : 2);
    layout->addWidget(preview_);
    layout->addWidget(buttons);
    preview_->setMinimumHeight(2 * fontMetrics().lineSpacing());
    resize(760, states_.empty() ? 440 : 600);

    const auto followKind = [=, this] {
        for (QWidget* part : std::initializer_list<QWidget*>{duration_, resources, states}) {
            part->setEnabled(kind_->currentIndex() == 0);
        }
        preview();
    };
    connect(kind_, &QComboBox::currentIndexChanged, this, followKind);
    connect(duration_, &QLineEdit::textChanged, this, &NeedsDialog::preview);
    connect(add, &QPushButton::clicked, terms_, &TermsEditor::addTerm);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, &NeedsDialog::apply);
    followKind();
    if (auto* first = terms_->findChild<QComboBox*>()) {
        first->setFocus();
    }
}

QWidget* NeedsDialog::makeStates() {
    auto* page = new QWidget;
    auto* grid = new QGridLayout(page);
    const std::vector<std::string> resources = columnTexts(*tables_, "resources", "resource");
    const std::vector<std::string> cells = columnTexts(*tables_, "resources", "states");
    const auto boxOf = [&](const std::string& resource) {
        const auto known =
            std::ranges::find(states_, resource, [](auto& each) { return each.first; });
        if (known != states_.end()) {
            return known->second;
        }
        auto* box = new QComboBox;
        box->setAccessibleName(qt(resource));
        box->addItem("any");
        const int position = static_cast<int>(states_.size());
        grid->addWidget(plainLabel(qt(resource)), position / statesAcross,
                        position % statesAcross * 2, Qt::AlignRight);
        grid->addWidget(box, position / statesAcross, position % statesAcross * 2 + 1);
        return states_.emplace_back(resource, box).second;
    };
    for (std::size_t row = 0; row < std::min(resources.size(), cells.size()); ++row) {
        for (const std::string& state : statesInCell(cells[row])) {
            boxOf(resources[row])->addItem(qt(state), qt(state));
        }
    }
    // What the cell has stays on offer, even if it is wrong.
    for (const auto& [resource, state] : before_.states) {
        QComboBox* box = boxOf(resource);
        if (box->findData(qt(state), Qt::UserRole, Qt::MatchFixedString) < 1) {
            box->addItem(qt(state), qt(state));
        }
        box->setCurrentIndex(state.empty()
                                 ? box->count() - 1
                                 : box->findData(qt(state), Qt::UserRole, Qt::MatchFixedString));
    }
    for (const auto& entry : states_) {
        connect(entry.second, &QComboBox::currentIndexChanged, this, &NeedsDialog::preview);
    }
    grid->setRowStretch(grid->rowCount(), 1);

    auto* group = new QGroupBox("States that it needs");
    auto* layout = new QVBoxLayout(group);
    auto* area = new QScrollArea;
    area->setWidgetResizable(true);
    area->setWidget(page);
    layout->addWidget(area);
    if (states_.empty()) {
        area->hide();
        layout->addWidget(plainLabel("No resource has states. Give a valve or tank some, such as "
                                     "open/closed, in the resources table."));
    }
    return group;
}

OperationNeeds NeedsDialog::needs() const {
    if (kind_->currentIndex() > 0) {
        return {.formula = kind_->currentData().toString().toStdString()};
    }
    OperationNeeds needs{.terms = terms_->terms(),
                         .durations = terms_->durations(tidy(duration_->text().toStdString()))};
    for (const auto& [resource, box] : states_) {
        if (box->currentIndex() > 0) {
            needs.states.emplace_back(resource, box->currentText().toStdString());
        }
    }
    if (std::ranges::is_permutation(needs.states, before_.states)) {
        needs.states = before_.states;
    }
    return needs;
}

std::vector<std::string> NeedsDialog::newResources() const {
    std::vector<std::string> known = namesOf(*tables_, NameKind::Resource);
    std::ranges::move(resourcesIn(before_.terms), std::back_inserter(known));
    std::vector<std::string> names;
    for (const std::string& name : resourcesIn(needs().terms)) {
        if (std::ranges::count(known, name) + std::ranges::count(names, name) == 0) {
            names.push_back(name);
        }
    }
    return names;
}

void NeedsDialog::preview() {
    const std::vector<std::string> added = newResources();
    for (const std::string& name : added) {
        if (const auto objection = objectionToName(*tables_, NameKind::Resource, name)) {
            preview_->setText(qt(objection->cause + " " + objection->remedy));
            accept_->setEnabled(false);
            return;
        }
    }
    accept_->setEnabled(true);
    const NeedsCells cells = cellsOf(needs());
    std::string text;
    for (const auto& [column, cell] :
         {std::pair("resources: ", cells.resources), std::pair("duration: ", cells.duration),
          std::pair("states: ", cells.states)}) {
        text += cell.empty() ? "" : column + cell + "      ";
    }
    if (!added.empty()) {
        text += "\nNew in the resources table: " + join(added, ", ");
    } else if (before_.fault && cells.resources.empty()) {
        text += "\nThe resources cell stays as it is until you choose one. " + before_.fault->cause;
    }
    preview_->setText(qt(text));
}

void NeedsDialog::apply() {
    document_.editTables("Change the resources and states", [this](Tables& tables) {
        setNeeds(tables, row_, needs());
        for (const std::string& name : newResources()) {
            appendRow(ensureTable(tables, "resources"), {{"resource", name}});
        }
    });
}

} // namespace batchnet::ui

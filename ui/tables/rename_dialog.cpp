#include "ui/tables/rename_dialog.hpp"

#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

#include <algorithm>
#include <array>

namespace batchnet::ui {

RenameDialog::RenameDialog(Document& document, const std::string& table, std::size_t row,
                           const std::string& column, QWidget* parent)
    : QDialog(parent), document_(document), names_(plantNamesOf(*document.tables())),
      choice_(new QComboBox), name_(new QLineEdit), objection_(plainLabel()) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Rename everywhere");
    setMinimumWidth(420);
    constexpr std::array kinds{"Resource ", "Item ", "Operation ", "State ", "Held label "};
    QStringList captions;
    for (const PlantName& each : names_) {
        captions << qt(each.kind == PlantName::Kind::Part
                           ? capitalised(each.owner) + " " + each.name
                           : kinds[static_cast<std::size_t>(each.kind)] + each.name +
                                 (each.owner.empty() ? "" : " of " + each.owner));
    }
    choice_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    choice_->addItems(captions);
    const auto start = std::ranges::find(
        names_, nameInCell(*document.tables(), table, row, column).value_or(PlantName()));
    choice_->setCurrentIndex(start != names_.end() ? static_cast<int>(start - names_.begin()) : 0);
    objection_->setMinimumHeight(2 * fontMetrics().lineSpacing());

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    accept_ = buttons->button(QDialogButtonBox::Ok);
    auto* form = new QFormLayout(this);
    form->addRow("&Rename", choice_);
    form->addRow("&To", name_);
    form->addRow(objection_);
    form->addRow(buttons);

    const auto offerOldName = [this] {
        name_->setText(names_.empty() ? QString() : qt(names_[choice_->currentIndex()].name));
        name_->selectAll();
        check();
    };
    connect(choice_, &QComboBox::currentIndexChanged, this, offerOldName);
    connect(name_, &QLineEdit::textChanged, this, &RenameDialog::check);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(this, &QDialog::accepted, this, [this] {
        document_.editTables("Rename", [this](Tables& tables) {
            rename(tables, names_[choice_->currentIndex()], name_->text().toStdString());
        });
    });
    offerOldName();
    name_->setFocus();
}

void RenameDialog::check() {
    accept_->setEnabled(false);
    if (names_.empty()) {
        objection_->setText("Nothing in the plant has a name yet.");
        return;
    }
    const PlantName& old = names_[choice_->currentIndex()];
    const std::string name = name_->text().toStdString();
    const auto objection =
        name == old.name ? std::nullopt : objectionToRenaming(*document_.tables(), old, name);
    objection_->setText(objection ? qt(objection->cause + " " + objection->remedy)
                                  : "Every use in every table gets the new name.");
    accept_->setEnabled(!objection);
}

} // namespace batchnet::ui

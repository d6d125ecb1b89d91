#include "ui/editor/policy_dialog.hpp"

#include "core/base/text.hpp"
#include "core/net/field_text.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"
#include "ui/editor/refusal_label.hpp"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QHeaderView>
#include <QLineEdit>
#include <QPushButton>
#include <QTableWidget>

#include <algorithm>

namespace batchnet::ui {

PolicyDialog::PolicyDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), table_(new QTableWidget), name_(new QLineEdit),
      remove_(new QPushButton("&Remove")), refusal_(new RefusalLabel) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle("Place weights");
    const Net& net = document.drawing()->net;
    QStringList places;
    std::vector<std::pair<PlaceId, double>> own;
    own.reserve(net.places.size());
    for (const PlaceId id : net.places.ids()) {
        places << qt(net.places[id].name);
        own.emplace_back(id, net.places[id].weight);
    }
    table_->setAccessibleName("Weights");
    table_->setTabKeyNavigation(false);
    table_->setRowCount(static_cast<int>(places.size()));
    table_->setVerticalHeaderLabels(places);
    table_->verticalHeader()->setMaximumWidth(260);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    table_->horizontalHeader()->setMinimumSectionSize(80);
    table_->horizontalHeader()->setSectionResizeMode(QHeaderView::ResizeToContents);
    addColumn("Own weights", own);
    for (const Policy& policy : net.policies) {
        addColumn(qt(policy.name), policy.weights);
    }

    auto* add = new QPushButton("&Add a policy");
    auto* label = new QLabel("&Name");
    label->setBuddy(name_);
    name_->setAccessibleName("Policy name");
    auto* row = new QHBoxLayout;
    for (QWidget* widget : std::initializer_list<QWidget*>{add, label, name_, remove_}) {
        row->addWidget(widget);
    }
    add->setAutoDefault(false);
    remove_->setAutoDefault(false);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel(
        "The method tree prunes by what the tokens in each place weigh. A policy is a named set of "
        "weights, to be chosen under Options in place of the places' own. An empty cell is 0."));
    layout->addWidget(table_, 1);
    layout->addLayout(row);
    layout->addWidget(refusal_);
    layout->addWidget(buttons);
    resize(680, 480);

    connect(add, &QPushButton::clicked, this, &PolicyDialog::addPolicy);
    connect(remove_, &QPushButton::clicked, this, &PolicyDialog::removePolicy);
    connect(table_, &QTableWidget::currentCellChanged, this, &PolicyDialog::showName);
    connect(name_, &QLineEdit::textEdited, this, [this](const QString& text) {
        table_->horizontalHeaderItem(table_->currentColumn())->setText(text);
    });
    connect(buttons, &QDialogButtonBox::accepted, this, &PolicyDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &PolicyDialog::reject);
    document.listen(Change::Edit | Change::Drawing, static_cast<QDialog*>(this), &QDialog::reject);
    table_->setCurrentCell(0, 0);
    showName();
}

void PolicyDialog::addColumn(const QString& name,
                             const std::vector<std::pair<PlaceId, double>>& weights) {
    const int column = table_->columnCount();
    table_->insertColumn(column);
    table_->setHorizontalHeaderItem(column, new QTableWidgetItem(name));
    for (int row = 0; row < table_->rowCount(); ++row) {
        table_->setItem(row, column, new QTableWidgetItem);
        table_->item(row, column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
    }
    for (const auto& [place, weight] : weights) {
        table_->item(static_cast<int>(place), column)
            ->setText(weight != 0 ? qt(exactReal(weight)) : "");
    }
}

QString PolicyDialog::nameAt(int column) const {
    return table_->horizontalHeaderItem(column)->text();
}

void PolicyDialog::addPolicy() {
    QStringList names;
    for (int column = 0; column < table_->columnCount(); ++column) {
        names << nameAt(column);
    }
    int number = table_->columnCount();
    while (names.contains("policy " + QString::number(number))) {
        ++number;
    }
    addColumn("policy " + QString::number(number), {});
    table_->setCurrentCell(0, table_->columnCount() - 1);
    name_->setFocus();
    name_->selectAll();
}

void PolicyDialog::removePolicy() {
    table_->removeColumn(table_->currentColumn());
    showName();
}

void PolicyDialog::showName() {
    const int column = table_->currentColumn();
    const bool isPolicy = column > 0 && table_->horizontalHeaderItem(column) != nullptr;
    name_->setEnabled(isPolicy);
    name_->setText(isPolicy ? nameAt(column) : "");
    remove_->setEnabled(isPolicy);
}

std::optional<std::string> PolicyDialog::readInto(Net& net) {
    net.policies.clear();
    for (int column = 0; column < table_->columnCount(); ++column) {
        Policy policy{tidy(nameAt(column).toStdString())};
        if (policy.name.empty() ||
            std::ranges::count(net.policies, policy.name, &Policy::name) > 0) {
            table_->setCurrentCell(0, column);
            name_->setFocus();
            return "Give each policy a name of its own.";
        }
        for (const PlaceId id : net.places.ids()) {
            const int row = static_cast<int>(id);
            std::optional<double> weight;
            if (const auto refusal = typed::real(table_->item(row, column)->text().toStdString(),
                                                 Sign::Any, weight)) {
                table_->setCurrentCell(row, column);
                table_->setFocus();
                return "The weight of " + inQuotes(net.places[id].name)
                                              .append(" cannot be used. ")
                                              .append(refusal->reason);
            }
            if (column == 0) {
                net.places[id].weight = weight.value_or(0);
            } else if (weight.value_or(0) != 0) {
                policy.weights.emplace_back(id, *weight);
            }
        }
        if (column > 0) {
            net.policies.push_back(std::move(policy));
        }
    }
    return std::nullopt;
}

void PolicyDialog::accept() {
    // A cell that is being typed in takes its text as it loses the focus.
    table_->setFocus();
    Net changed = document_.drawing()->net;
    if (const auto reason = readInto(changed)) {
        refusal_->explain(Refusal{*reason});
        return;
    }
    document_.disconnect(this);
    document_.edit("Change the weights", [&](Net& net, Elements&) { net = changed; });
    QDialog::accept();
}

} // namespace batchnet::ui

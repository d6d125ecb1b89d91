#include "ui/compare/difference_pane.hpp"

#include "ui/common/grid.hpp"
#include "ui/common/view.hpp"
#include "ui/document/text.hpp"

#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QToolButton>

#include <algorithm>

namespace batchnet::ui {
namespace {

Sheet sheetOf(const Difference& difference, const RuleView& view) {
    Sheet sheet{.columns = {"Could start", "Priority"},
                .rowCount = static_cast<int>(view.candidates.size())};
    for (const std::string_view attribute : difference.attributes) {
        sheet.columns << qt(attribute);
    }
    sheet.cell = [view](int row, int column) {
        const SeenCandidate& seen = view.candidates[row];
        const auto share = seen.chosen ? std::optional(1.0) : std::nullopt;
        if (column == 0) {
            return Cell{.text = (seen.chosen ? "▸ " : "") + qt(seen.name), .share = share};
        }
        const std::optional<double> value = column == 1 ? seen.priority : seen.values[column - 2];
        const char* without = column == 1 ? "last" : "";
        return Cell{
            .text = value ? qt(rounded(*value)) : without, .isNumber = true, .share = share};
    };
    return sheet;
}

} // namespace

DifferencePane::DifferencePane() : summary_(plainLabel()) {
    auto* close = new QToolButton;
    close->setText("Close");
    connect(close, &QToolButton::clicked, this, &DifferencePane::dismissed);
    QFont bold = font();
    bold.setBold(true);
    summary_->setFont(bold);
    auto* top = new QHBoxLayout;
    top->addWidget(summary_, 1);
    top->addWidget(close);

    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(6, 2, 2, 0);
    layout->setVerticalSpacing(2);
    layout->addLayout(top, 0, 0, 1, 2);
    for (int side = 0; side < 2; ++side) {
        headings_.at(side) = plainLabel();
        grids_.at(side) = new Grid;
        grids_.at(side)->setAccessibleName(side == 0 ? "What the first rule saw"
                                                     : "What the second rule saw");
        grids_.at(side)->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        layout->addWidget(headings_.at(side), 1, side);
        layout->addWidget(grids_.at(side), 2, side);
        layout->setColumnStretch(side, 1);
    }
    layout->setRowStretch(2, 1);
}

void DifferencePane::explain(const std::optional<Difference>& difference, const QString& summary) {
    summary_->setText(summary);
    for (std::size_t side = 0; side < grids_.size(); ++side) {
        headings_.at(side)->setVisible(difference.has_value());
        grids_.at(side)->setVisible(difference.has_value());
        if (difference) {
            const RuleView& view = difference->views.at(side);
            headings_.at(side)->setText(qt(view.rule + ": " + view.summary));
            grids_.at(side)->setSheet(sheetOf(*difference, view));
            grids_.at(side)->resizeColumnsToContents();
        }
    }
}

} // namespace batchnet::ui

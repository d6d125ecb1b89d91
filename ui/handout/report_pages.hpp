// Sets a schedule's report on numbered pages, for a PDF file or a printer.
#pragma once

#include "core/io/schedule_report.hpp"

#include <QString>

#include <functional>

class QFont;
class QPagedPaintDevice;
class QPainter;

namespace batchnet::ui {

class PaperChart;

/// They are laid out for A4 in landscape, and scaled to any other paper.
class ReportPages {
public:
    /// `chart` must outlive this.
    ReportPages(const ScheduleReport& report, const PaperChart& chart);

    /// Those in the device's page ranges, or all if it has none. Says whether the device took them.
    bool print(QPagedPaintDevice& device) const;

private:
    using Mark = std::function<void(QPainter&)>;
    struct Column {
        double left = 0;
        double width = 0;
        bool isNumber = false;
    };
    using Columns = std::vector<Column>;

    static Columns columnsOf(const ReportTable& table);

    /// Starts a page unless this much is left of the last, or that is empty.
    void reserve(double height);
    void addHeading(const QString& text, int pixels);
    /// Cells wrap within their columns. `afterBreak` is called at the top of each new page.
    void addRow(const Record& cells, const Columns& columns, const QFont& font, double shade = 0,
                const std::function<void()>& afterBreak = {});
    void addSummary(const ScheduleReport& report);
    void addChart(const PaperChart& chart);
    void addTable(const ReportTable& table);

    QString title_;
    std::vector<std::vector<Mark>> pages_{1};
    double y_ = 0; ///< How much of the last page is used.
};

} // namespace batchnet::ui

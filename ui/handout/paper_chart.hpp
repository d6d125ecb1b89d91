// A schedule's Gantt chart for a hand-out: whole, or cut into parts that can be read.
#pragma once

#include "ui/common/page_file.hpp"
#include "ui/gantt/chart.hpp"

#include <QFont>

namespace batchnet::ui {

/// The same on every desktop, and with the same widths at every scale.
QFont paperFont(int pixels);

class PaperChart {
public:
    struct Part {
        std::string caption;
        Printable figure;
    };

    /// The result must have found something, and outlive this. This must outlive its figures.
    PaperChart(const Model& model, const Result& result);

    Printable whole() const;
    /// The whole time first and then, where its bars are too narrow for captions, a period at a
    /// time. With a `height`, the rows are split among figures that are about that high at most.
    std::vector<Part> parts(std::optional<int> height) const;

private:
    Printable figure(const Chart& chart, Range times, std::optional<int> height) const;
    std::vector<Range> periods() const;
    std::string periodText(Range times) const;

    Contents contents_;
    const Result& result_;
    Chart chart_;
    Selection nothing_;
    Highlight unlit_;
    QFont font_;
};

} // namespace batchnet::ui

// What a report on a schedule says, ready to be set as HTML or on pages.
#pragma once

#include "core/io/csv.hpp"
#include "core/methods/model.hpp"
#include "core/methods/result.hpp"

namespace batchnet {

struct Summary {
    std::vector<std::pair<std::string, std::string>> figures; ///< Each after its label.
    std::string verdict;                                      ///< A sentence on how it was checked.
};

/// The result must have found something.
Summary scheduleSummary(const Model& model, const Result& result);

struct ReportTable {
    std::string title;
    Record headings;
    std::vector<bool> isNumber; ///< For each column.
    Records rows;
    bool isWorkList = false;
};

/// All of its text is plain, on one line, and free of control characters.
struct ScheduleReport {
    std::string title;
    Summary summary;
    std::vector<std::string> remarks; ///< Paragraphs on warnings, the bottleneck and late orders.
    std::vector<ReportTable> tables;  ///< With dates where there are any, and no empty column.
};

/// The result must have found something. `name` is the plant's.
ScheduleReport reportOf(const Model& model, const Result& result, std::string_view name);

struct ReportFigure {
    std::string caption;
    std::string svg; ///< A whole file.
};

/// One page, with no script, that refers to no other file.
std::string reportHtml(const ScheduleReport& report, std::span<const ReportFigure> figures);

} // namespace batchnet

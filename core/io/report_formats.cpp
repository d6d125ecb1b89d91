#include "core/io/report_formats.hpp"

#include "core/base/text.hpp"
#include "core/io/csv.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/result_file.hpp"
#include "core/io/xml_writer.hpp"

#include <fmt/core.h>

#include <map>

namespace batchnet {
namespace {

using ReportFormat = std::string (*)(const ReportForms&);

ReportFormat reportFormatOf(const std::filesystem::path& path) {
    static const std::map<std::string, ReportFormat> formats{
        {".csv", [](const ReportForms& forms) { return csvOf(forms.sheets.front()); }},
        {".xlsx", [](const ReportForms& forms) { return writeXlsx(forms.sheets); }},
        {".json", [](const ReportForms& forms) { return forms.json; }},
        {".txt", [](const ReportForms& forms) { return forms.text; }},
        {".svg", [](const ReportForms& forms) { return svgOf(forms.plot); }},
        {".png", [](const ReportForms& forms) { return pngOf(forms.plot); }},
        {".pdf", [](const ReportForms& forms) { return pdfOf(forms.plot); }}};
    if (const auto format = formats.find(endingOf(path)); format != formats.end()) {
        return format->second;
    }
    throw InputError(Problem{.file = path.string(),
                             .cause = "The name does not say in which format to write.",
                             .remedy = "End it with .csv, .xlsx, .json or .txt for the table, or "
                                       "with .svg, .png or .pdf for the plot."});
}

} // namespace

std::string csvOf(const Sheet& sheet) {
    Records records(1);
    for (const SheetColumn& column : sheet.columns) {
        records.front().push_back(column.heading);
    }
    for (const std::vector<SheetCell>& cells : sheet.rows) {
        Record& record = records.emplace_back();
        for (const SheetCell& cell : cells) {
            const double* number = std::get_if<double>(&cell);
            std::string text =
                number != nullptr ? fmt::format("{}", *number) : std::get<std::string>(cell);
            // With an exponent, a negative number would be guarded as a formula.
            if (number != nullptr && *number < 0 && text.find('e') != std::string::npos) {
                text = fmt::format("{:.20f}", *number);
            }
            record.push_back(std::move(text));
        }
    }
    return writeCsv(records);
}

void requireTableOrPlotPath(const std::filesystem::path& path) {
    reportFormatOf(path);
    requireReportPath(path);
}

void writeReport(const ReportForms& forms, const std::filesystem::path& path) {
    requireTableOrPlotPath(path);
    writeFile(path, reportFormatOf(path)(forms));
}

Shape plotLabel(Point at, const std::string& text, bool centred, unsigned ink) {
    const std::string line = tidy(plainXmlText(text));
    return {.kind = centred ? Shape::Kind::CentredText : Shape::Kind::Text,
            .points = {at},
            .fill = ink,
            .text = line.empty() ? " " : line};
}

} // namespace batchnet

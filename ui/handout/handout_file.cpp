#include "ui/handout/handout_file.hpp"

#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "core/io/fonts.hpp"
#include "core/io/result_file.hpp"
#include "ui/document/text.hpp"
#include "ui/handout/paper_chart.hpp"
#include "ui/handout/report_pages.hpp"

#include <QBuffer>
#include <QPdfWriter>

namespace batchnet::ui {
namespace {

bool isPainted(const std::string& ending) {
    return ending == ".svg" || ending == ".png" || ending == ".pdf" || ending == ".html";
}

std::string pagedPdf(const ScheduleReport& report, const PaperChart& chart) {
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setCreator("batchnet");
    pdf.setTitle(qt(report.title));
    pdf.setResolution(96);
    pdf.setPageLayout({QPageSize(QPageSize::A4), QPageLayout::Landscape, {}});
    if (!ReportPages(report, chart).print(pdf)) {
        throw InputError(Problem{.cause = "The pages could not be made.",
                                 .remedy = "Save the report as .html instead."});
    }
    return file.data().toStdString();
}

std::string webPage(const ScheduleReport& report, const PaperChart& chart) {
    std::vector<ReportFigure> figures;
    for (const auto& [caption, figure] : chart.parts(std::nullopt)) {
        figures.push_back({caption, *printed(figure, ".svg")});
    }
    return reportHtml(report, figures);
}

} // namespace

void requireHandoutPath(const std::filesystem::path& path) {
    if (!isPainted(endingOf(path)) && !isResultName(path)) {
        throw InputError(
            Problem{.file = path.string(),
                    .cause = "The name does not say in which format to write.",
                    .remedy = "End it with .xlsx, .json, .csv, .txt, .pdf, .html, .svg or .png."});
    }
    requireReportPath(path);
}

void writeHandout(const Model& model, const Result& result, std::string_view name,
                  const std::filesystem::path& path) {
    requireHandoutPath(path);
    const std::string ending = endingOf(path);
    if (!isPainted(ending)) {
        writeResult(model, result, path);
        return;
    }
    const Fonts fonts;
    const PaperChart chart(model, result);
    if (ending == ".svg" || ending == ".png") {
        writeFile(path, *printed(chart.whole(), ending));
        return;
    }
    const ScheduleReport report = reportOf(model, result, name);
    writeFile(path, ending == ".pdf" ? pagedPdf(report, chart) : webPage(report, chart));
}

} // namespace batchnet::ui

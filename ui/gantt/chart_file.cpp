#include "ui/gantt/chart_file.hpp"

#include "core/base/text.hpp"
#include "core/io/endings.hpp"
#include "core/io/files.hpp"
#include "ui/common/page_export.hpp"
#include "ui/gantt/chart_figure.hpp"
#include "ui/gantt/net_chart.hpp"

#include <QApplication>

namespace batchnet::ui {

Result writeChart(const std::filesystem::path& input, const std::string& methodName,
                  Seconds timeLimit, const std::filesystem::path& output) {
    requirePageName(output);
    requireWritable(output);
    const Method* method = findMethod(methodName);
    if (method == nullptr) {
        throw InputError(Problem{.cause = "There is no method " + inQuotes(methodName) + ".",
                                 .remedy = "Choose one that batchnet schedule --help lists."});
    }
    const Contents contents = contentsOf(readSource(input), {});
    if (!contents.model) {
        throw InputError(contents.problems);
    }
    Result result =
        run(*contents.model, *method,
            {.objective = objectivesOf(*contents.model).front(), .timeLimit = timeLimit});
    if (result.found()) {
        Chart chart = chartOf(contents, result, Grouping::ByResource);
        addCurves(chart, curvesOf(contents, result));
        const Selection nothing;
        const Highlight unlit;
        const Printable page = figureOf({&contents, &result, nothing, unlit, Time()}, chart,
                                        {0, chart.end().toDouble()}, QApplication::font());
        writeFile(output, *printed(page, endingOf(output)));
    }
    return result;
}

} // namespace batchnet::ui

// batchnet-gui [FILE]: opens the workbench, or writes a chart.
#include "core/io/text_table.hpp"
#include "ui/document/text.hpp"
#include "ui/gantt/chart_file.hpp"
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QCommandLineParser>

#include <algorithm>
#include <iostream>

namespace {

/// With the exit statuses of `batchnet schedule`.
int writeChart(const QCommandLineParser& parser) try {
    using namespace batchnet;
    const double seconds = parser.value("time-limit").toDouble();
    const bool isSensible = seconds > 0 && seconds < 1e9;
    if (parser.positionalArguments().empty() || !isSensible) {
        throw InputError(Problem{.cause = "A chart needs a FILE, and a time limit above 0.",
                                 .remedy = "See batchnet-gui --help."});
    }
    const Result result = ui::writeChart(ui::pathOf(parser.positionalArguments().constFirst()),
                                         parser.value("method").toStdString(), Seconds(seconds),
                                         ui::pathOf(parser.value("chart")));
    if (!result.found()) {
        std::cerr << printable(result.reason) << '\n';
    }
    return result.found() ? 0 : 1;
} catch (const batchnet::InputError& error) {
    for (const batchnet::Problem& problem : error.problems()) {
        std::cerr << batchnet::printable(describe(problem)) << '\n';
    }
    return 2;
}

} // namespace

int main(int argc, char* argv[]) {
    if (std::any_of(argv, argv + argc,
                    [](std::string_view word) { return word.starts_with("--chart"); })) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
    }
    const QApplication application(argc, argv);
    QApplication::setOrganizationName("batchnet");
    QApplication::setApplicationName("batchnet");
    QApplication::setApplicationVersion(BATCHNET_VERSION);
    // The one style that takes all its colours from the palette, on every platform.
    QApplication::setStyle("Fusion");

    QCommandLineParser parser;
    parser.setApplicationDescription("Models and schedules batch plants with Petri nets.");
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument("FILE", "A folder of CSV tables, a .plant file or a PNML file.",
                                 "[FILE]");
    parser.addOptions(
        {{"chart", "Opens no window, but writes FILE's chart as PNG, SVG or PDF.", "OUT"},
         {"method", "The method that schedules for --chart.", "NAME", "best"},
         {"time-limit", "Its time limit.", "SECONDS", "10"}});
    parser.process(application);
    const QStringList files = parser.positionalArguments();
    if (files.size() > 1) {
        parser.showHelp(2);
    }
    if (parser.isSet("chart")) {
        return writeChart(parser);
    }

    batchnet::ui::MainWindow window;
    window.show();
    if (!files.empty()) {
        window.document().open(files.front());
    }
    return QApplication::exec();
}

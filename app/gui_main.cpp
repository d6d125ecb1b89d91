// batchnet-gui [FILE]: opens the workbench.
#include "ui/window/main_window.hpp"

#include <QApplication>
#include <QCommandLineParser>

int main(int argc, char* argv[]) {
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
    parser.process(application);
    const QStringList files = parser.positionalArguments();
    if (files.size() > 1) {
        parser.showHelp(2);
    }

    batchnet::ui::MainWindow window;
    window.show();
    if (!files.empty()) {
        window.document().open(files.front());
    }
    return QApplication::exec();
}

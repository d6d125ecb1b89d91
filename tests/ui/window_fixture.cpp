#include "tests/ui/window_fixture.hpp"

#include "ui/analysis/analysis_view.hpp"
#include "ui/common/grid.hpp"
#include "ui/net/net_items.hpp"

#include <QFileDialog>
#include <QLabel>
#include <QLineEdit>
#include <QListWidget>
#include <QSettings>
#include <QTextBrowser>
#include <QToolTip>

namespace batchnet::ui {
namespace {

/// Only keeps a broken run from hanging.
constexpr int patience = 300'000;

std::string rendered(const QString& text) {
    QTextDocument document;
    document.setHtml(text);
    return (Qt::mightBeRichText(text) ? document.toPlainText() : text).toStdString();
}

} // namespace

Window::Window() {
    // Keeps `best` short, and its schedules the same on every machine.
    document().setOptions({}, {.iterations = 200});
    window.resize(1366, 700);
    window.show();
    EXPECT_TRUE(QTest::qWaitForWindowActive(&window));
}

Window::~Window() {
    QSettings().clear();
}

Grid& Window::grid(const QString& name) {
    for (Grid* each : window.findChildren<Grid*>()) {
        if (each->accessibleName() == name) {
            return *each;
        }
    }
    throw std::runtime_error("no such table");
}

QString Window::write(const QString& folder, Files files) {
    const QDir target(scratch.filePath(folder));
    target.mkpath(".");
    for (const auto& [name, text] : files) {
        QFile file(target.filePath(name));
        EXPECT_TRUE(file.open(QIODevice::WriteOnly));
        file.write(text);
    }
    return target.path();
}

void Window::showPage(const QString& title) {
    press({"Ctrl+4"});
    auto& list = *window.findChild<AnalysisView*>()->findChild<QListWidget*>();
    QListWidgetItem* item = list.findItems(title, Qt::MatchExactly).at(0);
    list.scrollToItem(item);
    click(list, list.visualItemRect(item).center());
    settle();
}

void Window::settle() {
    ASSERT_TRUE(QTest::qWaitFor([this] { return document().activity().isEmpty(); }, patience));
    QApplication::processEvents();
}

void Window::open(const QString& path) {
    document().open(path);
    settle();
}

void Window::press(const QKeySequence& keys) {
    window.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&window));
    QTest::keySequence(window.windowHandle(), keys);
    QApplication::processEvents();
}

void Window::choose(const QKeySequence& opener, const QString& entry) {
    press(opener);
    QWidget* popup = QApplication::activePopupWidget();
    ASSERT_NE(popup, nullptr);
    QTest::keyClicks(popup->focusWidget(), entry);
    QTest::keyClick(popup->focusWidget(), Qt::Key_Return);
    settle();
}

void Window::answerDialog(const QString& path) {
    auto* dialog = qobject_cast<QFileDialog*>(QApplication::activeModalWidget());
    ASSERT_NE(dialog, nullptr);
    auto* name = dialog->findChild<QLineEdit*>("fileNameEdit");
    name->setText(path);
    QTest::keyClick(name, Qt::Key_Return);
    settle();
}

void Window::click(QAbstractScrollArea& area, QPoint point) {
    ASSERT_TRUE(area.isVisible());
    QTest::mouseClick(area.viewport(), Qt::LeftButton, {}, point);
    QApplication::processEvents();
}

void Window::click(Grid& table, int row, int column) {
    const QModelIndex index = table.model()->index(row, column);
    table.scrollTo(index);
    click(table, table.visualRect(index).center());
}

QPoint Window::barAt(const std::function<bool(const Bar&)>& matches) {
    const Chart& chart = gantt().chart();
    const ChartFrame& frame = gantt().frame();
    for (std::size_t row = 0; row < chart.rows.size(); ++row) {
        for (std::size_t track = 0; track < chart.rows[row].tracks.size(); ++track) {
            for (const Track* bars : {&chart.rows[row].tracks[track], &chart.rows[row].downtime}) {
                if (const auto bar = std::ranges::find_if(*bars, matches); bar != bars->end()) {
                    return frame.barBox(*bar, frame.trackBox(chart, row, track)).center().toPoint();
                }
            }
        }
    }
    throw std::runtime_error("no such bar");
}

QPoint Window::nodeAt(const Selection& node) {
    for (QGraphicsItem* item : net().items()) {
        if (auto* each = qgraphicsitem_cast<NodeItem*>(item); each && each->subject() == node) {
            net().centerOn(each);
            return net().mapFromScene(each->pos());
        }
    }
    throw std::runtime_error("no such node");
}

std::string Window::tooltipAt(QAbstractScrollArea& area, QPoint point) {
    QHelpEvent event(QEvent::ToolTip, point, area.viewport()->mapToGlobal(point));
    QApplication::sendEvent(area.viewport(), &event);
    return rendered(QToolTip::text());
}

std::string Window::properties() {
    const QList<QTextBrowser*> panes = window.findChildren<QTextBrowser*>();
    const auto pane = std::ranges::find(panes, QString("Properties"), &QWidget::accessibleName);
    return (*pane)->toPlainText().toStdString();
}

std::string Window::visibleLabels() {
    std::string text;
    for (const QLabel* label : window.findChildren<QLabel*>()) {
        if (label->isVisible()) {
            text += label->textFormat() == Qt::PlainText ? label->text().toStdString()
                                                         : rendered(label->text());
            text += '\n';
        }
    }
    return text;
}

std::string Window::textOf(const Grid& table, int row, int column, int role) {
    const QString text = table.model()->index(row, column).data(role).toString();
    return role == Qt::ToolTipRole ? rendered(text) : text.toStdString();
}

} // namespace batchnet::ui

int main(int argc, char* argv[]) {
    testing::InitGoogleMock(&argc, argv);
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // Neither the window nor Qt's file dialog may touch the user's own settings.
    const QTemporaryDir settings;
    qputenv("XDG_CONFIG_HOME", settings.path().toLocal8Bit());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, settings.path());

    const QApplication application(argc, argv);
    QApplication::setOrganizationName("batchnet-tests");
    QApplication::setStyle("Fusion");
    return RUN_ALL_TESTS();
}

// What the window shows while nothing is open: examples, recent files and ways to open one.
#pragma once

#include "ui/document/job.hpp"

#include <QScrollArea>

class QGridLayout;
class QLabel;
class QListWidget;

namespace batchnet::ui {

class ExampleCard;

class StartPage : public QScrollArea {
    Q_OBJECT

public:
    /// Each of the actions gets a button.
    explicit StartPage(const QList<QAction*>& openers);

    void setRecentFiles(const QStringList& paths);

Q_SIGNALS:
    void chosen(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeSide(const QList<QAction*>& openers);

    /// The cards of a shelf.
    struct Section {
        QLabel* heading;
        std::vector<ExampleCard*> cards;
    };

    std::vector<Section> sections_;
    QLabel* moreHeading_;
    QGridLayout* grid_;
    QListWidget* recent_;
    QLabel* recentHeading_;
    Job picturing_;
};

} // namespace batchnet::ui

// A button that presents an example with a small picture of its schedule.
#pragma once

#include "ui/gantt/chart.hpp"
#include "ui/start/examples.hpp"

#include <QAbstractButton>

namespace batchnet::ui {

class ExampleCard : public QAbstractButton {
    Q_OBJECT

public:
    explicit ExampleCard(const Example& example);

    void setChart(Chart chart);
    /// Every node must have a position.
    void setNet(Net net);
    bool hasPicture() const { return chart_.makespan > Time() || !net_.arcs.empty(); }

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void paintPicture(QPainter& painter, const QRect& area) const;

    void paintNet(QPainter& painter, const QRect& area) const;

    Chart chart_;
    Net net_;
};

} // namespace batchnet::ui

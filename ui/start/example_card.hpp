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
    const Chart& chart() const { return chart_; }

    QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void paintPicture(QPainter& painter, const QRect& area) const;

    Chart chart_;
};

} // namespace batchnet::ui

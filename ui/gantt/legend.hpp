// Names the marks and the product colours that a Gantt chart uses.
#pragma once

#include "ui/gantt/chart.hpp"

#include <QWidget>

#include <functional>

namespace batchnet::ui {

class Legend : public QWidget {
    Q_OBJECT

public:
    Legend();

    void explain(const Contents& contents, const Chart& chart);

    int heightForWidth(int width) const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    struct Entry {
        QString caption;
        std::function<void(QPainter&, const QRectF&)> paintSample;
    };

    void addMarks(const Chart& chart);
    void addProducts(const Contents& contents);
    /// Flows the entries into at most two lines, and leaves out those that do not fit.
    std::vector<QRect> boxesWithin(int width) const;

    std::vector<Entry> entries_;
};

} // namespace batchnet::ui

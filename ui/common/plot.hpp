// A chart on Qt Charts in the theme's colours, drawn only when it is in sight.
#pragma once

#include <QtCharts/QChartView>

#include <functional>
#include <vector>

namespace batchnet::ui {

/// All text is plain, although Qt Charts reads its own as HTML.
class Plot : public QChartView {
    Q_OBJECT

public:
    /// Fills an empty plot, by the members below. It must own what it reads.
    using Drawer = std::function<void(Plot&)>;

    explicit Plot(const QString& name);
    void setDrawer(Drawer drawer);

    void setTitle(const QString& title);
    /// In place of a chart.
    void setMessage(const QString& message) { message_ = message; }
    /// With round ticks; `whole` keeps them to whole numbers.
    void addValueAxis(Qt::Alignment side, double low, double high, const QString& title = {},
                      bool whole = false);
    void addNameAxis(Qt::Alignment side, const QStringList& names);
    /// On both axes. The legend lists it if it has a name.
    void add(QAbstractSeries* series, const QString& name = {});
    /// A line that keeps each point's level until the next point.
    void addSteps(const QList<QPointF>& points, const QPen& pen, const QString& name);
    /// Writes beside a point, wherever there is room.
    void addLabel(QPointF value, const QString& text);

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& rect) override;

private:
    void redraw();
    void addAxis(QAbstractAxis* axis, Qt::Alignment side);
    QFont smallFont() const;

    Drawer drawer_;
    bool isDrawn_ = false;
    QString message_;
    std::vector<std::pair<QPointF, QString>> labels_;
};

} // namespace batchnet::ui

#include "ui/gantt/progress_curve.hpp"

#include "ui/common/plot.hpp"
#include "ui/common/theme.hpp"
#include "ui/document/text.hpp"

#include <QElapsedTimer>
#include <QTimer>

#include <algorithm>

namespace batchnet::ui {
namespace {

void drawProgress(Plot& plot, const Result& result, double until) {
    QList<QPointF> values;
    QList<QPointF> bounds;
    const bool maximises = result.objective == Objective::Throughput;
    const auto add = [&](double seconds, double value, double lower, std::optional<double> upper) {
        values << QPointF(seconds, value);
        if (!maximises || upper) {
            bounds << QPointF(seconds, maximises ? *upper : lower);
        }
    };
    for (const auto& [elapsed, value, lowerBound, upperBound] : result.milestones) {
        add(elapsed.count(), value, lowerBound, upperBound);
    }
    until = std::max(until, values.back().x());
    add(until, result.value, result.lowerBound, result.upperBound);
    const auto [low, high] = std::ranges::minmax(values + bounds, {}, &QPointF::y);
    const double margin = (high.y() - low.y()) / 20;
    plot.addValueAxis(Qt::AlignBottom, 0, until, "Seconds");
    plot.addValueAxis(Qt::AlignLeft, low.y() - margin, high.y() + margin);
    plot.addSteps(values, QPen(plot.palette().highlight(), 2),
                  qt(capitalised(nameOf(result.objective))));
    plot.addSteps(bounds, QPen(ink(plot.palette(), 0.6), 2, Qt::DotLine), "Bound");
}

class ProgressCurve : public Plot {
public:
    explicit ProgressCurve(Document& document) : Plot("Progress of the run"), document_(document) {
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
        setFixedWidth(260);
        hide();
        beat_.setInterval(250);
        connect(&beat_, &QTimer::timeout, this, &ProgressCurve::draw);
        document.listen(Change::Outcome, this, &ProgressCurve::follow);
    }

private:
    /// Improvements may come faster than the curve is worth drawing.
    void follow() {
        sinceOutcome_.start();
        if (!beat_.isActive() || !document_.scheduling()) {
            draw();
        }
    }

    void draw() {
        const Result* result = document_.found();
        const bool shows = result != nullptr && result->milestones.size() > 1;
        const bool runs = shows && document_.scheduling();
        if (shows) {
            const double since = runs ? static_cast<double>(sinceOutcome_.elapsed()) / 1000 : 0;
            setDrawer([outcome = document_.outcome(), since](Plot& plot) {
                drawProgress(plot, outcome->result, outcome->result.elapsed.count() + since);
            });
        }
        setVisible(shows);
        runs ? beat_.start() : beat_.stop();
    }

    Document& document_;
    QTimer beat_;
    QElapsedTimer sinceOutcome_;
};

} // namespace

QWidget* progressCurveOf(Document& document) {
    return new ProgressCurve(document);
}

} // namespace batchnet::ui

#include "ui/document/curves.hpp"

#include "core/methods/hybrid_chart.hpp"
#include "core/modelling/network_net.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

Curve stockCurve(const rtn::State& state, const std::vector<rtn::StockPoint>& points) {
    Curve curve{.kind = state.unlimited ? Curve::Kind::Drawn : Curve::Kind::Stock,
                .name = state.name,
                .subject = CellRef{"states", state.row}};
    for (const auto& [time, amount] : points) {
        if (!curve.points.empty()) {
            curve.points << QPointF(time.toDouble(), curve.points.back().y());
        }
        curve.points << QPointF(time.toDouble(), (state.unlimited ? -amount : amount).toDouble());
    }
    if (state.capacity) {
        curve.most = state.capacity->toDouble();
    }
    if (state.demand > Rational()) {
        curve.demand = state.demand.toDouble();
    }
    return curve;
}

Curve rateCurve(const HybridChart::Rate& rate) {
    Curve curve{Curve::Kind::Rate, rate.name,      rate.transition, {},
                rate.range.least,  rate.range.most};
    for (const FlowPeriod& period : rate.periods) {
        curve.points << QPointF(period.start.toDouble(), period.rate)
                     << QPointF(period.end.toDouble(), period.rate);
    }
    if (curve.points.empty()) {
        curve.points << QPointF(); // A game in which no time has passed.
    }
    return curve;
}

Curve levelCurve(const HybridChart::Level& level) {
    Curve curve{Curve::Kind::Level, level.name, level.place, {}, level.least, level.most};
    for (const auto& [time, value] : level.samples) {
        curve.points << QPointF(time.toDouble(), value);
    }
    if (curve.points.empty()) {
        curve.points << QPointF(0, level.least);
    }
    return curve;
}

} // namespace

double Curve::valueAt(double time) const {
    const auto after = std::ranges::upper_bound(points, time, {}, &QPointF::x);
    if (after == points.begin() || after == points.end()) {
        return (after == points.begin() ? points.front() : points.back()).y();
    }
    const QPointF before = *std::prev(after);
    return before.y() + (after->y() - before.y()) * (time - before.x()) / (after->x() - before.x());
}

Range Curve::reach() const {
    const auto [low, high] = std::ranges::minmax(points, {}, &QPointF::y);
    return {low.y(), high.y()};
}

std::string_view captionOf(Curve::Kind kind) {
    switch (kind) {
    case Curve::Kind::Stock:
        return "Stock";
    case Curve::Kind::Drawn:
        return "Drawn so far";
    case Curve::Kind::Rate:
        return "Flow rate";
    case Curve::Kind::Level:
        return "Level";
    }
    return {};
}

bool hasCurves(const Contents& contents) {
    return contents.network() != nullptr ||
           (contents.plant() == nullptr && contents.net() != nullptr && isHybrid(*contents.net()));
}

Curves curvesOf(const Contents& contents, std::span<const Firing> firings) {
    const Network* network = contents.network();
    if (network == nullptr) {
        return {};
    }
    const StockCurves stocks =
        stockCurvesOf(*network, scheduleOf(*contents.model->networkNet(), firings));
    Curves curves;
    for (const rtn::StateId id : network->states.ids()) {
        curves.push_back(
            std::make_shared<const Curve>(stockCurve(network->states[id], stocks[id])));
    }
    return curves;
}

Curves curvesOf(const HybridChart& chart) {
    Curves curves;
    curves.reserve(chart.rates.size() + chart.levels.size());
    for (const HybridChart::Rate& rate : chart.rates) {
        curves.push_back(std::make_shared<const Curve>(rateCurve(rate)));
    }
    for (const HybridChart::Level& level : chart.levels) {
        curves.push_back(std::make_shared<const Curve>(levelCurve(level)));
    }
    return curves;
}

Curves curvesOf(const Contents& contents, const Result& result) {
    return result.hybrid ? curvesOf(hybridChartOf(*contents.model, *result.hybrid))
                         : curvesOf(contents, result.firings);
}

} // namespace batchnet::ui

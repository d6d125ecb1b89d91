// Stocks, flow rates and tank levels over time, in one form for charts, tables and tooltips.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/document/selection.hpp"

#include <QList>
#include <QPointF>

#include <span>

namespace batchnet {
struct HybridChart;
}

namespace batchnet::ui {

struct Curve {
    /// `Drawn` is what has been taken so far of a state that is unlimited.
    enum class Kind { Stock, Drawn, Rate, Level };

    Kind kind = Kind::Stock;
    std::string name;
    Selection subject;
    /// By time, and joined by straight lines: a jump is two points at one time. At least one.
    QList<QPointF> points;
    std::optional<double> least;
    std::optional<double> most;
    std::optional<double> demand;

    /// After any jump at that time. Beyond the points, that of the nearest.
    double valueAt(double time) const;
    /// The lowest and the highest of the points.
    Range reach() const;
    /// Whether it counts a network's material, which is there before 0 and after the end too.
    bool isMaterial() const { return kind == Kind::Stock || kind == Kind::Drawn; }
};

using Curves = std::vector<std::shared_ptr<const Curve>>;

/// `Stock`, `Flow rate` and so on.
std::string_view captionOf(Curve::Kind kind);

/// Whether the model is a network or is hybrid.
bool hasCurves(const Contents& contents);
/// One for each state of a network, and none for any other model.
Curves curvesOf(const Contents& contents, std::span<const Firing> firings);
/// The rates, and then the levels.
Curves curvesOf(const HybridChart& chart);
/// Whichever of the two applies.
Curves curvesOf(const Contents& contents, const Result& result);

} // namespace batchnet::ui

#include "core/io/fit_reports.hpp"

#include "core/io/report_formats.hpp"
#include "core/io/text_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ranges>

namespace batchnet {
namespace {

auto positionsIn(const auto& items) {
    return std::views::iota(std::size_t{0}, items.size());
}

std::vector<Sheet> fittingSheets(const Fitting& fitting) {
    const RunTable& runs = fitting.runs;
    Sheet points{"points", {{runs.amountName}}};
    Sheet curves{"polynomials",
                 {{"output"}, {"expression"}, {"r_squared"}, {"rms_residual"}, {"from"}, {"to"}}};
    for (const double amount : runs.amounts) {
        points.rows.push_back({amount});
    }
    for (const std::size_t i : positionsIn(runs.outputs)) {
        const auto& [name, values] = runs.outputs[i];
        const FittedOutput& fit = fitting.fits[i];
        curves.rows.push_back({name, fit.polynomial.expression(), fit.rSquared, fit.rmsResidual,
                               fit.range.least, fit.range.most});
        points.columns.insert(points.columns.end(),
                              {{name}, {name + " fitted"}, {name + " residual"}});
        for (const std::size_t run : positionsIn(values)) {
            std::vector<SheetCell>& cells = points.rows[run];
            cells.push_back(values[run] ? SheetCell(*values[run]) : SheetCell());
            cells.emplace_back(fit.polynomial.at(runs.amounts[run]));
            cells.push_back(values[run] ? SheetCell(*fitting.residual(i, run)) : SheetCell());
        }
    }
    return {points, curves};
}

/// Axes with round ticks around some values, and what is drawn between them.
class PlotPanel {
public:
    static constexpr double width = 520;

    PlotPanel(Sketch& sketch, Point corner, double height, std::span<const Point> values)
        : shapes_(sketch.shapes), corner_(corner), height_(height),
          across_(padded(values, &Point::x)), up_(padded(values, &Point::y)) {
        constexpr unsigned grid = 0xdddddd;
        for (const double x : ticksOver(across_, 8)) {
            addLine({{x, up_.least}, {x, up_.most}}, grid);
            const Point foot = placed({x, up_.least});
            shapes_.push_back(plotLabel({foot.x, foot.y + 16}, fmt::format("{:.9g}", x)));
        }
        for (const double y : ticksOver(up_, height / 35)) {
            addLine({{across_.least, y}, {across_.most, y}}, y == 0 ? 0x808080 : grid);
            const std::string text = fmt::format("{:.9g}", y);
            const double middle = corner.x - 8 - 3.8 * static_cast<double>(text.size());
            shapes_.push_back(plotLabel({middle, placed({0, y}).y + 4}, text));
        }
    }

    void addLine(std::vector<Point> values, unsigned ink) {
        std::ranges::transform(values, values.begin(), [this](Point at) { return placed(at); });
        shapes_.push_back({.points = std::move(values), .stroke = ink});
    }

    void addDots(std::span<const Point> values) {
        for (const Point value : values) {
            shapes_.push_back({.kind = Shape::Kind::Circle,
                               .points = {placed(value)},
                               .fill = 0x202020,
                               .radius = 3});
        }
    }

private:
    static Range padded(std::span<const Point> values, double Point::* along) {
        const auto [low, high] = std::ranges::minmax(values, {}, along);
        const double margin =
            std::max({(high.*along - low.*along) / 16, 1e-7 * std::abs(high.*along), 1e-12});
        return {low.*along - margin, high.*along + margin};
    }

    static std::vector<double> ticksOver(Range range, double most) {
        const double span = range.most - range.least;
        double step = std::pow(10, std::floor(std::log10(span / most)));
        for (const double factor : {2.0, 2.5, 2.0}) {
            step *= span / step > most ? factor : 1;
        }
        std::vector<double> ticks;
        for (auto i = std::llround(std::ceil(range.least / step));
             static_cast<double>(i) * step <= range.most; ++i) {
            ticks.push_back(static_cast<double>(i) * step);
        }
        return ticks;
    }

    Point placed(Point value) const {
        return {corner_.x + width * (value.x - across_.least) / (across_.most - across_.least),
                corner_.y + height_ * (up_.most - value.y) / (up_.most - up_.least)};
    }

    std::vector<Shape>& shapes_;
    Point corner_;
    double height_;
    Range across_;
    Range up_;
};

/// For each output, the points with their curve, and the residuals beside them.
Sketch plotOf(const Fitting& fitting) {
    constexpr double left = 90;
    constexpr double right = 2 * left + PlotPanel::width;
    constexpr double height = 240;
    constexpr double pitch = height + 100;
    constexpr int segments = 100;
    Sketch sketch{.title = "Fit", .size = {right + PlotPanel::width + 30, 0}};
    for (const std::size_t i : positionsIn(fitting.fits)) {
        const FittedOutput& fit = fitting.fits[i];
        const double top = sketch.size.y + 52;
        std::vector<Point> points;
        std::vector<Point> residuals;
        for (const std::size_t run : positionsIn(fitting.runs.amounts)) {
            if (const std::optional<double> value = fitting.runs.outputs[i].values[run]) {
                points.push_back({fitting.runs.amounts[run], *value});
                residuals.push_back({points.back().x, *fitting.residual(i, run)});
            }
        }
        std::vector<Point> curve(segments + 1);
        for (int k = 0; k <= segments; ++k) {
            const double amount = std::lerp(fit.range.least, fit.range.most, 1.0 * k / segments);
            curve[k] = {amount, fit.polynomial.at(amount)};
        }
        std::vector<Point> all = curve;
        all.insert(all.end(), points.begin(), points.end());
        PlotPanel values(sketch, {left, top}, height, all);
        values.addLine(curve, 0x0072b2);
        values.addDots(points);
        all = residuals;
        all.push_back({fit.range.least, fit.largestResidual});
        all.push_back({fit.range.least, -fit.largestResidual});
        PlotPanel(sketch, {right, top}, height, all).addDots(residuals);

        sketch.shapes.push_back(plotLabel({left, top - 28}, equationText(fitting, i), false));
        sketch.shapes.push_back(plotLabel({left, top - 10}, qualityText(fit), false, 0x606060));
        sketch.shapes.push_back(plotLabel({right, top - 10}, "Residuals", false));
        for (const double start : {left, right}) {
            sketch.shapes.push_back(plotLabel({start + PlotPanel::width / 2, top + height + 34},
                                              "V, " + fitting.runs.amountName));
        }
        sketch.size.y += pitch;
    }
    return sketch;
}

} // namespace

std::string equationText(const Fitting& fitting, std::size_t output) {
    return fmt::format("{} = {}", fitting.runs.outputs[output].name,
                       fitting.fits[output].polynomial.expression());
}

std::string qualityText(const FittedOutput& fit) {
    if (fit.isExact) {
        return fmt::format("R² {:.6f}, and the residuals are only rounding", fit.rSquared);
    }
    return fmt::format("R² {:.6f}, RMS residual {}, largest {}", fit.rSquared,
                       readingText(fit.rmsResidual, true), readingText(fit.largestResidual, true));
}

std::string readingText(std::optional<double> value, bool isResidual) {
    return value ? fmt::format("{:.{}g}", *value, isResidual && std::abs(*value) < 999 ? 3 : 7)
                 : "";
}

std::string fittingText(const Fitting& fitting) {
    constexpr auto figures = TextTable::Align::Number;
    const RunTable& runs = fitting.runs;
    std::vector<TextTable::Column> columns{{printable(runs.amountName), figures}};
    std::string curves;
    for (const std::size_t i : positionsIn(runs.outputs)) {
        columns.insert(columns.end(),
                       {{printable(runs.outputs[i].name), figures}, {"residual", figures}});
        curves += fmt::format("{}\n    {}\n", printable(equationText(fitting, i)),
                              qualityText(fitting.fits[i]));
    }
    TextTable table(std::move(columns));
    for (const std::size_t run : positionsIn(runs.amounts)) {
        std::vector<std::string> cells{readingText(runs.amounts[run])};
        for (const std::size_t i : positionsIn(runs.outputs)) {
            cells.push_back(readingText(runs.outputs[i].values[run]));
            cells.push_back(readingText(fitting.residual(i, run), true));
        }
        table.add(std::move(cells));
    }
    return fmt::format(
        "{}\nDegree {}, for V ({}) from {} to {}\n{}{}", table.toString(), fitting.degree,
        printable(runs.amountName), readingText(std::ranges::min(runs.amounts)),
        readingText(std::ranges::max(runs.amounts)), curves,
        runs.stiff ? "The model was integrated by the method for stiff ones.\n" : "");
}

std::string fittingJson(const Fitting& fitting, const json::Members& more) {
    const RunTable& runs = fitting.runs;
    const auto numbers = [](const auto& values) {
        return json::list(json::each(values, [](std::optional<double> value) {
            return value ? json::number(*value) : json::null;
        }));
    };
    const auto outputs = json::each(positionsIn(runs.outputs), [&](std::size_t i) {
        const FittedOutput& fit = fitting.fits[i];
        const auto residual = [&](std::size_t run) { return fitting.residual(i, run); };
        return json::object(
            {{"name", json::string(runs.outputs[i].name)},
             {"expression", json::string(fit.polynomial.expression())},
             {"coefficients", numbers(fit.polynomial.coefficients)},
             {"centre", json::number(fit.polynomial.centre)},
             {"scale", json::number(fit.polynomial.scale)},
             {"r_squared", json::number(fit.rSquared)},
             {"rms_residual", json::number(fit.rmsResidual)},
             {"largest_residual", json::number(fit.largestResidual)},
             {"from", json::number(fit.range.least)},
             {"to", json::number(fit.range.most)},
             {"values", numbers(runs.outputs[i].values)},
             {"residuals", numbers(positionsIn(runs.amounts) | std::views::transform(residual))}});
    });
    json::Members members{{"degree", std::to_string(fitting.degree)},
                          {"stiff", json::boolean(runs.stiff)},
                          {"amount", json::string(runs.amountName)},
                          {"amounts", numbers(runs.amounts)},
                          {"outputs", json::longList(outputs)}};
    members.insert(members.end(), more.begin(), more.end());
    return json::document(members);
}

void writeFitting(const Fitting& fitting, const std::filesystem::path& path) {
    writeReport(
        {fittingText(fitting), fittingJson(fitting), fittingSheets(fitting), plotOf(fitting)},
        path);
}

} // namespace batchnet

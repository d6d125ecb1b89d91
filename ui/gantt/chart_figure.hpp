// A Gantt chart with its curves and its legend, laid out for paper.
#pragma once

#include "ui/common/page_file.hpp"
#include "ui/gantt/chart_painter.hpp"

#include <limits>

class QFont;

namespace batchnet::ui {

inline constexpr int figureWidth = 1300;

/// All the rows, between these times, in light colours. It has a cursor if the scene's clock is
/// past 0. `chart` and what `scene` refers to must outlive it. The rows shrink to keep within
/// `mostHeight`, as far as they can be read.
Printable figureOf(const ChartScene& scene, const Chart& chart, Range times, const QFont& font,
                   int mostHeight = std::numeric_limits<int>::max());

} // namespace batchnet::ui

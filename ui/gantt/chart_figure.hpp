// A Gantt chart with its curves and its legend, laid out for paper.
#pragma once

#include "ui/common/page_file.hpp"
#include "ui/gantt/chart_painter.hpp"

class QFont;

namespace batchnet::ui {

/// All the rows, between these times, in light colours. It has a cursor if the scene's clock is
/// past 0. `chart` and what `scene` refers to must outlive it.
Printable figureOf(const ChartScene& scene, const Chart& chart, Range times, const QFont& font);

} // namespace batchnet::ui

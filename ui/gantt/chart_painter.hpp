// Paints the part of a Gantt chart that shows in a viewport.
#pragma once

#include "ui/document/document.hpp"
#include "ui/gantt/chart_frame.hpp"

class QPainter;
class QPalette;

namespace batchnet::ui {

/// Whether a bar belongs to the document's selection.
bool isLit(const Document& document, const Bar& bar);

/// `chart` shows the document's result.
void paintChart(QPainter& painter, const Document& document, const Chart& chart,
                const ChartFrame& frame, const QPalette& palette);

} // namespace batchnet::ui

// How a run's best value and its bound have moved over time.
#pragma once

#include "ui/document/document.hpp"

class QWidget;

namespace batchnet::ui {

/// Follows the document's result, and hides unless that has more than one milestone.
QWidget* progressCurveOf(Document& document);

} // namespace batchnet::ui

// A plant's operation-resource diagram and conflict graph as text, as JSON and for Graphviz.
#pragma once

#include "core/io/json.hpp"
#include "core/modelling/operation_diagram.hpp"

#include <string>

namespace batchnet {

/// Those that list the edges throw `InputError` where the edges or their reasons are too many.
std::string conflictsText(const Plant& plant, const OperationDiagram& diagram);
/// `needs` and `conflicts`.
json::Members conflictsJson(const Plant& plant, const OperationDiagram& diagram);

std::string diagramDot(const Plant& plant, const OperationDiagram& diagram);
std::string conflictsDot(const OperationDiagram& diagram);

} // namespace batchnet

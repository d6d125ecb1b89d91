// Links the net of a network or a line to the rows of its tables, both ways.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/document/selection.hpp"

namespace batchnet::ui {

/// Adds the nodes of a selected row, or the row of the lit nodes. Does nothing for other models.
void linkOrigins(const Contents& contents, const Selection& selection, Highlight& highlight);

} // namespace batchnet::ui

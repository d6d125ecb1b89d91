// Writes a picture of the Conflicts view, with its legend, as a file for a report.
#pragma once

#include "ui/conflicts/picture.hpp"

namespace batchnet::ui {

/// As SVG, PDF, PNG or Graphviz text, by the ending; in light colours, and with every line. Any
/// thread may call it. Throws `InputError`.
void writePicture(Picture picture, const QString& title, const QString& path);

} // namespace batchnet::ui

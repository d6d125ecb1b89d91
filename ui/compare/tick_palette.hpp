// Keeps empty tick boxes in sight in a dark theme.
#pragma once

#include "ui/common/theme.hpp"

namespace batchnet::ui {

/// The style outlines a box in a darker shade of the window's colour.
inline QPalette tickPalette(QPalette palette) {
    if (palette.base().color().lightness() < 128) {
        palette.setColor(QPalette::Window, ink(palette, 0.7));
    }
    return palette;
}

} // namespace batchnet::ui

// The palette of the dark theme. The other colours are declared in `theme.hpp`.
#pragma once

#include <QPalette>

namespace batchnet::ui {

QPalette darkPalette();

} // namespace batchnet::ui

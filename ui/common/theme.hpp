// The colours and icons that all views share, in light and in dark.
#pragma once

#include "core/base/problem.hpp"

#include <QColor>
#include <QIcon>
#include <QPalette>

namespace batchnet::ui {

enum class Theme { System, Light, Dark };

void applyTheme(Theme theme);
/// For paper, whatever the theme.
QPalette lightPalette();

/// The first twenty all differ, also to readers with any of the three kinds of dichromacy.
QColor productColour(int product);
/// By a state's position among those of its resource. Colours repeat after six.
QColor stateColour(int state);
QColor colourOf(Severity severity);

/// `from`, moved this share of the way to `to`.
QColor mix(const QColor& from, const QColor& to, double share);
/// The palette's text at this strength, from 0 to 1, on its base.
QColor ink(const QPalette& palette, double strength);
/// Black or white, whichever reads better.
QColor textOn(const QColor& background);

/// One of `resources/icons`, drawn at any size in the palette's text colour of the moment.
QIcon iconNamed(const QString& name);
QIcon iconOf(Severity severity);

} // namespace batchnet::ui

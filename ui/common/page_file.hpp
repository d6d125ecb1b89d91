// Turns anything that can be painted into the bytes of an SVG, PDF or PNG file.
#pragma once

#include <QSize>

#include <functional>
#include <optional>
#include <string>

class QPainter;

namespace batchnet::ui {

struct Printable {
    const char* kind; ///< The file's title. Qt does not escape it, so it is never the user's.
    QSize size;
    std::function<void(QPainter&)> paint;
};

/// Empty for an ending other than `.svg`, `.pdf` and `.png`.
std::optional<std::string> printed(const Printable& page, const std::string& ending);

} // namespace batchnet::ui

// The plants that are built into the workbench, as the start page presents them.
#pragma once

#include <QString>

#include <span>

namespace batchnet::ui {

struct Example {
    const char* folder; ///< In `plants/`.
    const char* title;
    const char* sentence;

    QString path() const { return QString(":/plants/") + folder; }
};

std::span<const Example> examples();

} // namespace batchnet::ui

// The plants and nets that are built into the workbench, as the start page presents them.
#pragma once

#include <QString>

#include <span>

namespace batchnet::ui {

struct Example {
    const char* file; ///< In `plants/`: a folder of tables, or a `.plant` file.
    const char* title;
    const char* sentence;

    QString path() const { return QString(":/plants/") + file; }
};

/// Examples of one sort, with those that matter most in front.
struct Shelf {
    const char* heading;
    std::span<const Example> examples;
    bool showsNets = false; ///< Whether their pictures are nets rather than schedules.
};

std::span<const Shelf> shelves();

} // namespace batchnet::ui

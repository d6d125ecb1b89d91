// The plants and nets that are built into the workbench, as the start page presents them.
#pragma once

#include <QString>

#include <span>

namespace batchnet::ui {

struct Example {
    const char* file; ///< In `plants/`: a folder of tables, or a net in a `.plant` file.
    const char* title;
    const char* sentence;

    QString path() const { return QString(":/plants/") + file; }
    bool isNet() const { return path().endsWith(".plant"); }
};

std::span<const Example> examples();

} // namespace batchnet::ui

// Names the marks and the colours that a Gantt chart uses.
#pragma once

#include "ui/common/key_entries.hpp"
#include "ui/gantt/chart.hpp"

namespace batchnet::ui {

std::vector<KeyEntry> legendOf(const Contents& contents, const Chart& chart);

} // namespace batchnet::ui

// Names the marks and the colours that a Gantt chart uses.
#pragma once

#include "ui/common/key.hpp"
#include "ui/gantt/chart.hpp"

namespace batchnet::ui {

std::vector<KeyEntry> legendOf(const Contents& contents, const Chart& chart);

class Legend : public Key {
    Q_OBJECT

public:
    void explain(const Contents& contents, const Chart& chart) {
        setEntries(legendOf(contents, chart));
    }
};

} // namespace batchnet::ui

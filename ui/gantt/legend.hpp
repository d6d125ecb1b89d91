// The key below a Gantt chart.
#pragma once

#include "ui/common/key.hpp"
#include "ui/gantt/legend_entries.hpp"

namespace batchnet::ui {

class Legend : public Key {
    Q_OBJECT

public:
    void explain(const Contents& contents, const Chart& chart) {
        setEntries(legendOf(contents, chart));
    }
};

} // namespace batchnet::ui

// Names the marks and the colours that a Gantt chart uses.
#pragma once

#include "ui/common/key.hpp"
#include "ui/gantt/chart.hpp"

namespace batchnet::ui {

class Legend : public Key {
    Q_OBJECT

public:
    void explain(const Contents& contents, const Chart& chart);
};

} // namespace batchnet::ui

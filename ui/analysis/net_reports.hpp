// The tables of the Analysis view for a result that is no schedule of recipes.
#pragma once

#include "ui/common/grid.hpp"
#include "ui/document/curves.hpp"

namespace batchnet {
struct TreePlans;
}

namespace batchnet::ui {

/// A sheet with what a click on each of its rows selects.
struct LinkedSheet {
    Sheet sheet;
    std::vector<Selection> subjects;
};

/// The course of each stock, rate and level or, without those, the work of each transition.
LinkedSheet courseSheet(const Contents& contents, const Result& result);
/// Empty unless the net has units.
LinkedSheet unitSheet(const Contents& contents, const Result& result);

/// The result must have a hybrid plan.
Sheet regionSheet(const std::shared_ptr<const Contents>& contents,
                  const std::shared_ptr<const Outcome>& outcome);
Sheet planSheet(const std::shared_ptr<const Contents>& contents,
                const std::shared_ptr<const TreePlans>& plans);

} // namespace batchnet::ui

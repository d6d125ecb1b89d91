// Problems as the rows of a grid.
#pragma once

#include "ui/common/grid.hpp"

#include <memory>

namespace batchnet::ui {

Sheet sheetOfProblems(const std::shared_ptr<const Problems>& problems);

} // namespace batchnet::ui

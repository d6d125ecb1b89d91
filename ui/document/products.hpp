// Numbers a plant's products, for their colours.
#pragma once

#include "core/plant/plant.hpp"

namespace batchnet::ui {

/// See `Contents::products`.
IdVector<OrderId, int> productsOf(const Plant& plant);

} // namespace batchnet::ui

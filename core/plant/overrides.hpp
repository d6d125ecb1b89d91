// What-if changes to a plant's tables, as the command line asks for them.
#pragma once

#include "core/base/problem.hpp"
#include "core/plant/tables.hpp"

#include <string_view>

namespace batchnet {

/// Sets the batches of an order, which may be 0, or in a network the demand for a state. Throws
/// `InputError` for an unknown name, or a quantity that the cell could not hold.
void setOrderQuantity(Tables& tables, std::string_view order, std::string_view quantity);

/// Sets the storage of every operation to `uis`, `nis` or `zw`, and throws `InputError` for any
/// other policy. An operation without resources gets `UIS` for `nis`; `zw` clears `max_wait`.
void setStorage(Tables& tables, std::string_view policy);

} // namespace batchnet

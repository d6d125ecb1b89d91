// The method `automata`: cost-optimal reachability in a model's timed automata.
#pragma once

#include "core/methods/method_options.hpp"

namespace batchnet {

Method automataMethod();
std::vector<MethodOption> automataOptions();

} // namespace batchnet

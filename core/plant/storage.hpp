// The storage policies, as the `storage` column and the command line spell them.
#pragma once

#include <string_view>

namespace batchnet {

enum class Storage { Unlimited, InUnit, ZeroWait };

/// Reads `UIS`, `NIS` or `ZW` in any case. Throws `BadCell`.
Storage parseStorage(std::string_view text);

} // namespace batchnet

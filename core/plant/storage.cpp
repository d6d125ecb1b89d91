#include "core/plant/storage.hpp"

#include "core/base/text.hpp"
#include "core/plant/numbers.hpp"

namespace batchnet {

Storage parseStorage(std::string_view text) {
    const std::string keyword = keywordOf(text);
    if (keyword == "uis") {
        return Storage::Unlimited;
    }
    if (keyword == "nis") {
        return Storage::InUnit;
    }
    if (keyword == "zw") {
        return Storage::ZeroWait;
    }
    throw BadCell{inQuotes(text) + " is not a storage policy.",
                  "Write UIS (unlimited storage), NIS (stay in the unit) or ZW (zero wait)."};
}

} // namespace batchnet

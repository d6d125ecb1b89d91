// The values of a net's elements as text that a user reads and types.
#pragma once

#include "core/net/elements.hpp"

#include <span>

namespace batchnet {

struct Field {
    std::string_view name;
    std::string_view blank; ///< What it means to leave the field empty.
    std::string_view help;
    std::string (*read)(const Net&, const Element&);
    /// Gives a sentence on what is wrong, and then leaves the net as it was.
    std::optional<std::string> (*write)(Net&, const Element&, std::string_view text);
};

/// First the name or text, then the value that is changed most. An arc has only its weight.
std::span<const Field> fieldsOf(const Element& element);

} // namespace batchnet

// The values of a net and of its elements as text that a user reads and types.
#pragma once

#include "core/net/elements.hpp"

#include <string_view>

namespace batchnet {

/// Why typed text cannot be used.
struct Refusal {
    std::string reason;                  ///< A sentence or two.
    std::optional<std::size_t> position; ///< Of the fault in an expression, in bytes from 0.
};

struct Field {
    std::string_view name;
    std::string_view blank; ///< What it means to leave the field empty.
    std::string_view help;
    std::string (*read)(const Net&, const Element&) = nullptr;
    /// With a refusal, it leaves the net as it was.
    std::optional<Refusal> (*write)(Net&, const Element&, std::string_view text) = nullptr;
    /// Null if it always does. A field that holds something is offered in any case.
    bool (*applies)(const Net&, const Element&) = nullptr;
};

using Fields = std::vector<const Field*>;

/// Those that apply: first the name or text, then the value that is changed most, which is drawn
/// above a node. An arc has only one.
Fields fieldsOf(const Net& net, const Element& element);
/// The net's own, which ignore the element. With `keepsVolumes`, a new token size counts the
/// markings, goals and amounts anew.
Fields fieldsOf(const Net& net, bool keepsVolumes);

} // namespace batchnet

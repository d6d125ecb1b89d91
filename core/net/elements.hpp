// The parts of a net that a user can pick: nodes, arcs and notes.
#pragma once

#include "core/net/net.hpp"

#include <set>
#include <variant>

namespace batchnet {

enum class ArcId : std::int32_t {};  ///< A position in `Net::arcs`.
enum class NoteId : std::int32_t {}; ///< A position in `Net::notes`.

using Element = std::variant<PlaceId, TransitionId, ArcId, NoteId>;
using Elements = std::set<Element>;

inline bool isNode(const Element& element) {
    return std::holds_alternative<PlaceId>(element) ||
           std::holds_alternative<TransitionId>(element);
}

} // namespace batchnet

#include "ui/document/origins.hpp"

#include "core/modelling/network_net.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

template <typename Id>
void lightFrom(const IdVector<Id, RowOrigin>& origins, const CellRef& cell, std::set<Id>& lit) {
    for (const Id id : origins.ids()) {
        if (origins[id] == RowOrigin{cell.table, cell.row}) {
            lit.insert(id);
        }
    }
}

/// Empty unless they all come from one row.
template <typename Id>
std::optional<CellRef> rowOf(const IdVector<Id, RowOrigin>& origins, const std::set<Id>& lit) {
    if (lit.empty()) {
        return std::nullopt;
    }
    const RowOrigin& first = origins[*lit.begin()];
    const bool isShared = std::ranges::all_of(lit, [&](Id id) { return origins[id] == first; });
    return isShared && first.row > 0 ? std::optional(CellRef{first.table, first.row})
                                     : std::nullopt;
}

/// Each transition of a batch stands for its bar, and so does the place of its resource.
void lightRuns(const Network& network, const NetworkNet& net, Highlight& highlight) {
    for (const TransitionId id : std::set(highlight.transitions)) {
        if (const auto mode = net.modes[id]) {
            highlight.transitions.insert(net.steps[*mode].run);
        }
    }
    for (const rtn::ModeId mode : network.modes.ids()) {
        if (highlight.places.contains(net.resources[network.modes[mode].resource])) {
            highlight.transitions.insert(net.steps[mode].run);
        }
    }
}

} // namespace

void linkOrigins(const Contents& contents, const Selection& selection, Highlight& highlight) {
    const CompiledNet* compiled = contents.compiled();
    if (compiled == nullptr || std::holds_alternative<InvariantId>(selection)) {
        return;
    }
    if (const auto* cell = std::get_if<CellRef>(&selection); cell != nullptr && cell->row > 0) {
        lightFrom(compiled->places, *cell, highlight.places);
        lightFrom(compiled->transitions, *cell, highlight.transitions);
    } else if (!highlight.cell) {
        highlight.cell = highlight.transitions.empty()
                             ? rowOf(compiled->places, highlight.places)
                             : rowOf(compiled->transitions, highlight.transitions);
    }
    if (const Network* network = contents.network()) {
        lightRuns(*network, *contents.model->networkNet(), highlight);
    }
}

} // namespace batchnet::ui

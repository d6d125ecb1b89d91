// The rows of the token game's two lists: the transitions, and the trace.
#pragma once

#include "ui/game/lazy_list.hpp"
#include "ui/game/session.hpp"

namespace batchnet::ui {

/// `choice` is null for a transition that cannot fire. The game must be active.
ListEntry transitionEntryOf(const GameSession& session, TransitionId transition,
                            const Prospects::Choice* choice);
/// The row for the marking after that many steps of the trace, which must have them.
ListEntry traceEntryOf(const GameSession& session, std::size_t count);

} // namespace batchnet::ui

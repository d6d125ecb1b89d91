// Turns a node of a drawn net into one of another kind, with its arcs.
#pragma once

#include "core/net/elements.hpp"

namespace batchnet {

enum class TransitionKind { Fixed, Variable, Continuous };

TransitionKind kindOf(const Transition& transition);

// Each keeps what the new kind has a use for. It gives a sentence on why the net cannot have such
// a node, and then leaves it as it was.

/// Tokens become a level and weights quantities, or the reverse, to the nearest whole number.
std::optional<std::string> setContinuous(Net& net, PlaceId place, bool continuous);
/// A variable transition takes `n` by its only input arc, and gives `n` by its only output arc. A
/// fixed one keeps the duration and weights of its greatest amount.
std::optional<std::string> setKind(Net& net, TransitionId transition, TransitionKind kind);

/// Why the net cannot have continuous nodes; empty if it can.
std::optional<std::string> whyNoFlow(const Net& net);

/// For a new node, which stays discrete if the net allows no other.
void makeContinuous(Net& net, const Element& node);
bool isContinuous(const Net& net, const Element& node);

} // namespace batchnet

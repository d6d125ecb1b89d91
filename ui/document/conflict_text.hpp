// Says in words what operations need of valves and tanks, and why they conflict.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/document/description.hpp"

#include <map>

namespace batchnet::ui {

/// A line for each state: `open: v1, v3`
std::string statesOf(const Plant& plant, const Step& step);

/// What the states that operations need are called, by position: `open, empty` for 0.
std::map<int, std::string> stateNamesOf(const Plant& plant);

/// `open`, `in use`, `2 of 3`, `down`, `free`, or `?` for a state that nothing has set yet.
std::string captionOf(const Resource& resource, const ResourceStatus& status);

/// `o1.1, o1.2, o1.3`
std::string membersOf(const Contents& contents, CliqueId clique);

/// A valve's or tank's states, with the time for which the schedule needs each.
void addStates(Description& text, const Document& document, ResourceId id);
void addClique(Description& text, const Contents& contents, CliqueId clique);

/// The document must have its diagrams.
Description describeTriangle(const Document& document, TriangleId id);
Description describeConflict(const Document& document, ConflictId id);

Description describeClique(const Document& document, CliqueId id);

} // namespace batchnet::ui

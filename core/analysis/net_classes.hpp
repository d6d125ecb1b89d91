// The structural classes that a net belongs to, each with the node that rules it out if one does.
#pragma once

#include "core/net/flat_net.hpp"

#include <string>

namespace batchnet {

struct NetClass {
    std::string name;
    bool holds = false;
    std::string explanation; ///< The definition if it holds, and otherwise what breaks it.
};

/// Ordinary, pure, state machine, marked graph, free choice, extended free choice, asymmetric
/// choice, strongly connected and workflow net, in that order.
std::vector<NetClass> classesOf(const Net& net, const FlatNet& flat);

/// The narrowest, such as `free choice`, or `general`.
std::string narrowestOf(const std::vector<NetClass>& classes);

} // namespace batchnet

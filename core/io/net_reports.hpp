// A net's matrices, structure and behaviour, as text for people and as JSON for scripts.
#pragma once

#include "core/analysis/behaviour.hpp"
#include "core/io/json.hpp"

namespace batchnet {

/// Both spellings of one part of `analyse`'s output.
struct Report {
    std::string text;
    json::Members members;

    Report& operator+=(const Report& more);
};

/// Throws `InputError` for more than a million entries.
Report matricesReport(const Net& net);
Report structureReport(const Net& net, const Structure& structure);
Report behaviourReport(const Net& net, const Behaviour& behaviour);

/// `The reachability graph has 20 states and 34 edges.`
std::string summaryOf(const Behaviour& behaviour);
/// `take, (eat, put)*` for a witness with a loop.
std::string witnessText(const Net& net, const Finding& finding);

} // namespace batchnet

// The independent checker. It reads only the Plant and the Schedule, and shares no code with the
// net or the schedulers.
#pragma once

#include "core/schedule/schedule.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

enum class ViolationKind {
    Unknown,    ///< An order, operation, batch, copy or resource that the plant does not have.
    Missing,    ///< An operation of some batch is not scheduled.
    Duplicate,  ///< An operation of some batch is scheduled twice.
    Lot,        ///< An operation serves the wrong number of batches.
    Resources,  ///< The resources are none of the recipe's alternatives.
    Duration,   ///< The duration is not the recipe's for those resources.
    Release,    ///< An operation starts before its order's release.
    Sequence,   ///< An operation starts before an earlier row or a sub-item has ended.
    Precedence, ///< A row of `precedences` is broken.
    MaxWait,    ///< A batch waits longer than it may.
    HeldUnit,   ///< Operations that share a label use different units.
    Capacity,   ///< A resource is used or held beyond its capacity.
    Swap,       ///< Batches that stay in their units exchange them at one instant.
    Changeover, ///< Two uses of a resource are too close.
    Downtime,   ///< A resource is used or held while it is down.
    State,      ///< Operations need a valve or tank in different states at once.
    Monitor,    ///< An operation starts while another batch has its monitor.
};

/// `unknown`, `missing`, ..., `max-wait`, `held-unit`, ...
std::string_view nameOf(ViolationKind kind);

struct Violation {
    ViolationKind kind = ViolationKind::Unknown;
    std::string message;                 ///< A sentence with the names and times involved.
    std::vector<std::size_t> operations; ///< Positions in `Schedule::operations`.
};

/// One unbroken use of a resource, from the start of the operation that takes it until it is free
/// again. That includes the time for which a label holds it, or a batch waits in it.
struct Occupation {
    ResourceId resource{};
    int amount = 1;
    Time start;
    Time end;
    std::vector<std::size_t> operations; ///< Those that work in it, by start; its taker first.
};

struct Verdict {
    std::vector<Violation> violations;
    std::vector<Occupation> occupations; ///< By resource, then in the order of use.
    bool passed() const { return violations.empty(); }
};

Verdict check(const Plant& plant, const Schedule& schedule,
              MonitorRule monitors = MonitorRule::Held);

} // namespace batchnet

// Longest paths through one batch's route, with every operation at its shortest.
#pragma once

#include "core/modelling/route.hpp"

#include <vector>

namespace batchnet {

class RoutePaths {
public:
    explicit RoutePaths(const Route& route);

    Time length() const { return length_; }
    Time head(TaskId task) const { return heads_[task]; }
    Time tail(Event event) const {
        return event.atStart ? fromStart_[event.task] : tails_[event.task];
    }

    /// The least time for which a claim occupies an alternative.
    Time tenure(ClaimId id, std::size_t alternative) const;

private:
    Time offset(Event event) const {
        return event.atStart ? Time() : route_.tasks[event.task].shortest();
    }

    const Route& route_;
    IdVector<TaskId, std::vector<Event>> inputs_;
    IdVector<TaskId, std::size_t> position_;
    IdVector<TaskId, Time> heads_;
    IdVector<TaskId, Time> tails_;
    IdVector<TaskId, Time> fromStart_;
    Time length_;
};

} // namespace batchnet

#include "core/methods/hand_moves.hpp"

#include <algorithm>

namespace batchnet {
namespace {

bool takes(const Room& room, ResourceId resource) {
    return std::ranges::count(room.resources, resource, &Demand::resource) > 0;
}

Result movedByHand(const Model& model, const Baseline& baseline, const Move& move,
                   const RunOptions& options) {
    Result moved = moveOperation(model, baseline, move, options);
    return moved.found()
               ? repairEdit(model, baseline, {moved.checked->schedule, baseline.now}, options)
               : moved;
}

} // namespace

std::optional<std::size_t> positionIn(const Schedule& schedule,
                                      const ScheduledOperation& operation) {
    const auto same = std::ranges::find_if(schedule.operations, [&](const auto& other) {
        return other.order == operation.order && other.item == operation.item &&
               other.step == operation.step && other.copy == operation.copy &&
               other.batches == operation.batches;
    });
    if (same == schedule.operations.end()) {
        return std::nullopt;
    }
    return same - schedule.operations.begin();
}

const Room* roomAfter(const std::vector<Room>& rooms, std::optional<UnitChange> change) {
    if (rooms.empty()) {
        return nullptr;
    }
    if (!change || takes(rooms.front(), change->to)) {
        return &rooms.front();
    }
    const Room* found = nullptr;
    for (const Room& room : rooms) {
        if (takes(room, change->to) &&
            (found == nullptr || (takes(*found, change->from) && !takes(room, change->from)))) {
            found = &room;
        }
    }
    return found;
}

bool admits(const Room& room, Time start) {
    return std::ranges::any_of(room.starts, [&](Room::Stretch stretch) {
        return stretch.first <= start && start <= stretch.last;
    });
}

Result dropOperation(const Model& model, const Baseline& baseline, std::size_t operation,
                     Time start, std::optional<UnitChange> change, const RunOptions& options) {
    Move move{operation, start, baseline.schedule.operations.at(operation).resources};
    if (change && change->from != change->to) {
        const std::vector<Room> rooms = roomsFor(model, baseline, operation);
        if (const Room* room = roomAfter(rooms, change)) {
            move.resources = room->resources;
        } else {
            // So that the refusal names the unit.
            for (Demand& demand : move.resources) {
                demand.resource = demand.resource == change->from ? change->to : demand.resource;
            }
        }
    }
    return movedByHand(model, baseline, move, options);
}

Result nudgeOperation(const Model& model, const Baseline& baseline, std::size_t operation,
                      Time shift, const RunOptions& options) {
    const ScheduledOperation& own = baseline.schedule.operations.at(operation);
    const Time wanted = std::max(own.start + shift, Time());
    if (wanted == own.start) {
        return {.reason = operationName(*model.plant(), own) + " cannot start before time 0."};
    }
    std::optional<Time> nearest;
    const auto distance = [&](Time time) { return std::max(time - wanted, wanted - time); };
    if (const std::vector<Room> rooms = roomsFor(model, baseline, operation); !rooms.empty()) {
        for (const auto [first, last] : rooms.front().starts) {
            const Time start = std::min(std::max(wanted, first), last);
            if ((shift > Time() ? start > own.start : start < own.start) &&
                (!nearest || distance(start) < distance(*nearest))) {
                nearest = start;
            }
        }
    }
    return movedByHand(model, baseline, {operation, nearest.value_or(wanted), own.resources},
                       options);
}

Result switchUnit(const Model& model, const Baseline& baseline, std::size_t operation,
                  bool forwards, const RunOptions& options) {
    const ScheduledOperation& own = baseline.schedule.operations.at(operation);
    std::vector<Room> rooms = roomsFor(model, baseline, operation);
    if (rooms.empty()) {
        return moveOperation(model, baseline, {operation, own.start, own.resources}, options);
    }
    if (rooms.size() == 1) {
        return {.reason =
                    "The recipe gives " + operationName(*model.plant(), own) + " no other unit."};
    }
    const auto precedes = [forwards](const Demands& one, const Demands& other) {
        return std::ranges::lexicographical_compare(forwards ? one : other, forwards ? other : one,
                                                    {}, &Demand::resource, &Demand::resource);
    };
    // Those that are free come first, and after the last unit the first.
    const auto rank = [&](const Room& room) {
        return std::pair(!admits(room, own.start), !precedes(own.resources, room.resources));
    };
    const auto next =
        std::min_element(rooms.begin() + 1, rooms.end(), [&](const Room& one, const Room& other) {
            return rank(one) != rank(other) ? rank(one) < rank(other)
                                            : precedes(one.resources, other.resources);
        });
    return movedByHand(model, baseline, {operation, own.start, next->resources}, options);
}

Result repairEdit(const Model& model, const Baseline& before, Baseline edited,
                  const RunOptions& options) {
    const std::optional<Time> now = edited.now;
    Result result = repair(model, std::move(edited), options);
    if (result.found()) {
        Schedule withOldMarks = result.checked->schedule;
        Revision revision = revise(*model.plant(), before, withOldMarks);
        revision.now = now;
        result.revision = std::make_shared<const Revision>(std::move(revision));
    }
    return result;
}

} // namespace batchnet

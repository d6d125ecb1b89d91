// Schedules for tests, written by name.
#pragma once

#include "core/schedule/checker.hpp"

#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace batchnet::test {

/// An operation of the order that has `order` as its name.
struct Written {
    std::string order;
    std::string item;
    std::string operation;
    double start = 0;
    double end = 0;
    std::vector<std::string> resources; ///< A name for each unit of capacity.
    std::vector<int> batches{1};
    int copy = 1;
};

using Rows = std::vector<Written>;

template <typename Id, typename Named>
Id idOf(const IdVector<Id, Named>& things, const std::string& name) {
    for (const Id id : things.ids()) {
        if (things[id].name == name) {
            return id;
        }
    }
    throw std::invalid_argument("The test's plant has no " + name);
}

inline Schedule scheduleOf(const Plant& plant, const Rows& rows) {
    Schedule schedule;
    for (const Written& row : rows) {
        const ItemId item = idOf(plant.items, row.item);
        Demands resources;
        for (const std::string& name : row.resources) {
            addDemand(resources, {idOf(plant.resources, name)});
        }
        schedule.operations.push_back({idOf(plant.orders, row.order), item,
                                       idOf(plant.items[item].steps, row.operation), row.batches,
                                       row.copy, *Time::fromDouble(row.start),
                                       *Time::fromDouble(row.end), resources});
    }
    return schedule;
}

/// The kinds of the violations, separated by spaces; empty for a right schedule.
inline std::string faultsOf(const Plant& plant, const Schedule& schedule) {
    std::string kinds;
    for (const Violation& violation : check(plant, schedule).violations) {
        kinds += (kinds.empty() ? "" : " ") + std::string(nameOf(violation.kind));
    }
    return kinds;
}

inline std::string faultsOf(const Plant& plant, const Rows& rows) {
    return faultsOf(plant, scheduleOf(plant, rows));
}

inline std::string firstMessage(const Plant& plant, const Rows& rows) {
    return check(plant, scheduleOf(plant, rows)).violations.at(0).message;
}

/// The rows with one of them moved in time.
inline Rows shifted(Rows rows, std::size_t row, double by) {
    rows.at(row).start += by;
    rows.at(row).end += by;
    return rows;
}

} // namespace batchnet::test

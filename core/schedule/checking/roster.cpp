#include "core/schedule/checking/roster.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::checking {
namespace {

/// An order that lacks more operations than this is reported as a whole, and never unfolded.
constexpr double mostMissing = 10'000;

/// What the plant lacks of the things that an operation refers to; empty if nothing.
std::string_view unknownPart(const Plant& plant, const ScheduledOperation& operation) {
    if (indexOf(operation.order) >= plant.orders.size()) {
        return "an order";
    }
    if (indexOf(operation.item) >= plant.items.size()) {
        return "an item";
    }
    const auto& steps = plant.items[operation.item].steps;
    if (indexOf(operation.step) >= steps.size() || steps[operation.step].formula) {
        return "an operation";
    }
    return {};
}

} // namespace

std::string batchesNamed(const std::vector<int>& batches) {
    if (batches.empty()) {
        return "no batch";
    }
    return (batches.size() == 1 ? "batch " : "batches ") +
           listOf(batches, [](int batch) { return std::to_string(batch); });
}

Roster::Roster(const Plant& plant, const Schedule& schedule, Violations& violations)
    : plant_(plant), schedule_(schedule), orders_(plant.orders.size()), tasks_(size()) {
    openSheets(violations);
    for (std::size_t operation = 0; operation < size(); ++operation) {
        if (std::optional<Violation> violation = enter(operation)) {
            violation->operations.push_back(operation);
            violations.push_back(std::move(*violation));
        }
    }
    for (const OrderId order : plant.orders.ids()) {
        reportMissing(order, violations);
    }
    std::ranges::stable_sort(accepted_, {}, [&](std::size_t i) { return (*this)[i].start; });
}

const Task& Roster::taskOf(std::size_t operation) const {
    return *tasks_[operation];
}

const Step& Roster::stepOf(std::size_t operation) const {
    return plant_.items[(*this)[operation].item].steps[(*this)[operation].step];
}

std::optional<std::size_t> Roster::operationFor(OrderId order, int batch, std::size_t task) const {
    const std::optional<std::size_t> operation = orders_[order].slots[slotOf(order, batch, task)];
    return operation && tasks_[*operation] != nullptr ? operation : std::nullopt;
}

std::optional<std::size_t> Roster::nextOf(std::size_t operation, int batch) const {
    const std::optional<std::size_t> next = taskOf(operation).next;
    return next ? operationFor((*this)[operation].order, batch, *next) : std::nullopt;
}

std::size_t Roster::slotOf(OrderId order, int batch, std::size_t task) const {
    return static_cast<std::size_t>(batch - 1) * graphOf(order)->tasks.size() + task;
}

void Roster::openSheets(Violations& violations) {
    IdVector<OrderId, double> given(plant_.orders.size());
    for (const ScheduledOperation& operation : schedule_.operations) {
        if (indexOf(operation.order) < given.size()) {
            given[operation.order] += static_cast<double>(operation.batches.size());
        }
    }
    const TaskCounts counts = countTasks(plant_);
    for (const OrderId id : plant_.orders.ids()) {
        const Order& order = plant_.orders[id];
        const double needed = order.quantity == 0 ? 0 : order.quantity * counts[order.item];
        if (needed > given[id] + mostMissing) {
            violations.push_back({ViolationKind::Missing,
                                  fmt::format("The batches of order {} need {} operations, and "
                                              "the schedule gives them only {}.",
                                              order.name, needed, given[id])});
            continue;
        }
        // An order of no batches gets an empty graph, whatever its item.
        static const BatchGraph nothing;
        if (needed > 0 && !graphs_.contains(order.item)) {
            graphs_.emplace(order.item, unfold(plant_, counts, order.item));
        }
        orders_[id].graph = needed > 0 ? &graphs_.at(order.item) : &nothing;
        orders_[id].slots.resize(static_cast<std::size_t>(needed));
    }
}

std::optional<Violation> Roster::enter(std::size_t operation) {
    const ScheduledOperation& entry = (*this)[operation];
    if (const std::string_view part = unknownPart(plant_, entry); !part.empty()) {
        return Violation{ViolationKind::Unknown,
                         fmt::format("Entry {} of the schedule names {} that the plant does not "
                                     "have.",
                                     operation + 1, part)};
    }
    const BatchGraph* graph = graphOf(entry.order);
    if (graph == nullptr) {
        return std::nullopt;
    }
    const auto copies = graph->copies.find({entry.item, entry.step});
    if (copies == graph->copies.end()) {
        return Violation{
            ViolationKind::Unknown,
            fmt::format("{} is not an operation that this order needs.", nameOf(operation))};
    }
    if (entry.copy < 1 || entry.copy > std::ssize(copies->second)) {
        return Violation{ViolationKind::Unknown,
                         fmt::format("{} names a copy that does not exist: a batch has {} of {}.",
                                     nameOf(operation), copies->second.size(),
                                     plant_.items[entry.item].name)};
    }
    const std::size_t task = copies->second[entry.copy - 1];
    if (std::optional<Violation> violation = fillSlots(operation, task)) {
        return violation;
    }
    if (std::optional<Violation> violation = checkTimes(operation)) {
        return violation;
    }
    tasks_[operation] = &graph->tasks[task];
    accepted_.push_back(operation);
    return std::nullopt;
}

/// Fills every slot that it can even where it finds a fault, so that none counts as missing too.
std::optional<Violation> Roster::fillSlots(std::size_t operation, std::size_t task) {
    const ScheduledOperation& entry = (*this)[operation];
    const int quantity = plant_.orders[entry.order].quantity;
    std::optional<int> unknown;
    std::optional<std::size_t> rival;
    int filled = 0;
    for (const int batch : entry.batches) {
        if (batch < 1 || batch > quantity) {
            unknown = batch;
        } else if (auto& slot = orders_[entry.order].slots[slotOf(entry.order, batch, task)];
                   !slot) {
            slot = operation;
            ++filled;
        } else if (slot != operation) {
            rival = slot;
        }
    }
    if (unknown) {
        return Violation{ViolationKind::Unknown,
                         fmt::format("{} names batch {}, but the order's quantity is {}.",
                                     nameOf(operation), *unknown, quantity)};
    }
    if (rival) {
        return Violation{ViolationKind::Duplicate,
                         fmt::format("{} repeats work: entries {} and {} of the schedule both do "
                                     "it for one batch.",
                                     nameOf(operation), *rival + 1, operation + 1),
                         {*rival}};
    }
    if (const int lot = stepOf(operation).lot; filled != lot || std::ssize(entry.batches) != lot) {
        return Violation{ViolationKind::Lot,
                         fmt::format("{} must serve exactly {} {}.", nameOf(operation), lot,
                                     lot == 1 ? "batch" : "different batches")};
    }
    return std::nullopt;
}

std::optional<Violation> Roster::checkTimes(std::size_t operation) const {
    const ScheduledOperation& entry = (*this)[operation];
    const auto [earlier, later] = std::minmax(entry.start, entry.end);
    if (earlier < -Time::limit() || later > Time::limit()) {
        return Violation{ViolationKind::Duration,
                         fmt::format("{} has a time further from 0 than {}, which is the limit.",
                                     nameOf(operation), Time::limit().toString())};
    }
    if (entry.end < entry.start) {
        return Violation{ViolationKind::Duration,
                         fmt::format("{} ends at {}, before it starts at {}.", nameOf(operation),
                                     entry.end.toString(), entry.start.toString())};
    }
    return std::nullopt;
}

void Roster::reportMissing(OrderId order, Violations& violations) const {
    const BatchGraph* graph = graphOf(order);
    for (std::size_t index = 0; graph != nullptr && index < graph->tasks.size(); ++index) {
        std::vector<int> batches;
        for (int batch = 1; batch <= plant_.orders[order].quantity; ++batch) {
            if (!orders_[order].slots[slotOf(order, batch, index)]) {
                batches.push_back(batch);
            }
        }
        if (!batches.empty()) {
            const Task& task = graph->tasks[index];
            violations.push_back(
                {ViolationKind::Missing,
                 nameOf(order, task.item, task.step, task.copy, batches) + " is not scheduled."});
        }
    }
}

std::string Roster::nameOf(OrderId order, ItemId item, StepId step, int copy,
                           const std::vector<int>& batches) const {
    const auto& copies = graphOf(order)->copies;
    const auto row = copies.find({item, step});
    const bool onlyCopy = copy == 1 && (row == copies.end() || row->second.size() == 1);
    return fmt::format("{} of {} (order {}, {}{})", plant_.items[item].steps[step].name,
                       plant_.items[item].name, plant_.orders[order].name, batchesNamed(batches),
                       onlyCopy ? "" : fmt::format(", copy {}", copy));
}

std::string Roster::nameOf(std::size_t operation) const {
    const ScheduledOperation& entry = (*this)[operation];
    return nameOf(entry.order, entry.item, entry.step, entry.copy, entry.batches);
}

std::string Roster::namesOf(const Indices& operations) const {
    return listOf(operations, [&](std::size_t operation) { return nameOf(operation); });
}

} // namespace batchnet::checking

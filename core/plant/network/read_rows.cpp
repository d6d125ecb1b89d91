// Reads the rows of a network's tables.
#include "core/plant/network/draft.hpp"

#include "core/base/text.hpp"
#include "core/plant/network/exact_cells.hpp"
#include "core/plant/network_validation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

namespace batchnet::rtn {
namespace {

constexpr std::size_t mostRows = 5000;

enum class Kind { State, Task, Place };

struct Node {
    Kind kind = Kind::State;
    std::size_t index = 0;
    int row = 0;
};

std::string_view nounOf(Kind kind) {
    return std::array{"state", "task", "place"}.at(indexOf(kind));
}

Rational parsePositive(std::string_view text) {
    const Rational value = parseExact(text);
    if (value == Rational()) {
        throw BadCell{inQuotes(text) + " is not above 0.", "Write more, or delete the row."};
    }
    return value;
}

Rational parseFraction(std::string_view text) {
    const Rational value = parsePositive(text);
    if (value > Rational(1)) {
        throw BadCell{fmt::format("The fraction {} is above 1.", inQuotes(text)),
                      "Write the share of the batch, such as 0.4, 40% or 1/3."};
    }
    return value;
}

bool parseMarked(std::string_view text) {
    const Rational tokens = parseExact(text);
    if (tokens != Rational() && tokens != Rational(1)) {
        throw BadCell{fmt::format("A place cannot hold {} tokens.", inQuotes(text)),
                      "Write 0 or 1. To count more, use a state."};
    }
    return tokens == Rational(1);
}

class RowsReader {
public:
    explicit RowsReader(Draft& draft) : draft_(draft), network_(draft.network) {}

    void read() {
        if (!draft_.states.has("state") || !draft_.tasks.has("task") ||
            (draft_.places.hasHeader() && !draft_.places.has("place"))) {
            names_.markIncomplete();
        }
        readAll(draft_.states, &RowsReader::readState);
        readAll(draft_.equipment, &RowsReader::readResource);
        readAll(draft_.tasks, &RowsReader::readMode);
        readAll(draft_.places, &RowsReader::readPlace);
        readAll(draft_.arcs, &RowsReader::readArc);
        for (const TaskId id : network_.tasks.ids()) {
            if (const Task& task = network_.tasks[id]; names_.complete() && !unsure_.contains(id)) {
                checkSum(task, task.inputs, "into");
                checkSum(task, task.outputs, "out of");
            }
        }
    }

private:
    enum class NodeId : std::int32_t {};

    void readAll(const TableReader& table, void (RowsReader::*readRow)(const RowReader&)) {
        if (table.rows().size() > mostRows) {
            table.error(0, "",
                        {fmt::format("The {} table has more than {} rows.", table.name(),
                                     withCommas(mostRows)),
                         "Split the network, or give it fewer parts."});
            names_.markIncomplete();
            return;
        }
        for (const RowReader& row : table.rows()) {
            (this->*readRow)(row);
        }
    }

    /// False where the name is missing or taken.
    bool declare(const RowReader& row, Kind kind, std::size_t index) {
        const std::string_view column = nounOf(kind);
        const std::string name = row.required(column);
        const std::optional<NodeId> known = names_.find(name);
        if (name.empty()) {
            names_.markIncomplete();
        } else if (!known) {
            names_.add(name, nodes_.add({kind, index, row.number()}));
        } else if (const Node& other = nodes_[*known]; other.kind == kind) {
            row.error(column, repeated(fmt::format("The {} {}", column, inQuotes(name)), other.row,
                                       "Rename one of the two, or delete it."));
        } else {
            row.error(column, {fmt::format("{} is already the name of the {} in row {} of {}s.",
                                           inQuotes(name), nounOf(other.kind), other.row,
                                           nounOf(other.kind)),
                               "Rename one of the two, so that an arc can tell them apart."});
            names_.markIncomplete();
            ambiguous_.insert(name);
        }
        return !name.empty() && !known;
    }

    std::optional<Time> duration(const RowReader& row, std::string_view column) const {
        return row.read(column, [&](std::string_view text) { return draft_.times.duration(text); });
    }

    void readState(const RowReader& row) {
        State state{.name = row.text("state"),
                    .description = row.text("description"),
                    .unlimited = saysUnlimited(row.text("stock")),
                    .row = row.number()};
        if (!state.unlimited) {
            state.stock = row.read("stock", parseExact).value_or(Rational());
        }
        if (!saysUnlimited(row.text("capacity"))) {
            state.capacity = row.read("capacity", parseExact);
        }
        state.demand = row.read("demand", parseExact).value_or(Rational());
        if (state.unlimited && (state.capacity || state.demand > Rational())) {
            const char* column = state.capacity ? "capacity" : "demand";
            row.error(column, {fmt::format("The stock of {} is unlimited, so it can have no {}.",
                                           inQuotes(state.name), column),
                               "Empty this cell, or give the stock as a number."});
        }
        for (const auto& [column, amount] :
             {std::pair("stock", state.stock), std::pair("demand", state.demand)}) {
            if (!state.unlimited && state.capacity && amount > *state.capacity) {
                row.error(column, {fmt::format("The {} of {}, {}, is above its capacity of {}.",
                                               column, inQuotes(state.name), amount.toString(),
                                               state.capacity->toString()),
                                   fmt::format("Lower the {}, or raise the capacity.", column)});
            }
        }
        if (declare(row, Kind::State, network_.states.size())) {
            network_.states.add(std::move(state));
        }
    }

    ResourceId resourceNamed(const std::string& name) {
        const auto [entry, isNew] = resources_.try_emplace(name);
        if (isNew) {
            entry->second = network_.resources.add({.name = name});
        }
        return entry->second;
    }

    void readResource(const RowReader& row) {
        const std::string name = row.required("resource");
        Resource& resource = network_.resources[resourceNamed(name)];
        if (resource.row != 0 && !name.empty()) {
            row.error("resource", repeated("The resource " + inQuotes(name), resource.row,
                                           "Delete one of the two rows."));
            return;
        }
        resource = {name, row.text("description"),
                    row.read("rate", parseExact).value_or(Rational()), row.number()};
    }

    void readMode(const RowReader& row) {
        const std::string name = row.text("task");
        const std::string resource = row.required("resource");
        const std::optional<Rational> size = row.read("batch_size", parsePositive);
        const std::optional<Time> length = duration(row, "duration");
        const Rational cost = row.read("cost", parseExact).value_or(Rational());
        if (length == Time()) {
            row.error("duration", {fmt::format("The task {} takes no time.", inQuotes(name)),
                                   "Give it a duration above 0."});
        }
        if (const auto known = names_.find(name); !known || nodes_[*known].kind != Kind::Task) {
            if (!declare(row, Kind::Task, network_.tasks.size())) {
                return;
            }
            network_.tasks.add({.name = name, .row = row.number()});
        }
        if (const auto first = size ? modes_.add({name, resource, *size}, row) : std::nullopt) {
            row.error("task", repeated(fmt::format("The task {} on {} with this batch size",
                                                   inQuotes(name), inQuotes(resource)),
                                       *first, "Delete one of the two rows."));
        }
        const auto id = static_cast<TaskId>(nodes_[*names_.find(name)].index);
        Task& task = network_.tasks[id];
        task.description = task.description.empty() ? row.text("description") : task.description;
        task.modes.push_back(network_.modes.add({.task = id,
                                                 .resource = resourceNamed(resource),
                                                 .batchSize = size.value_or(Rational(1)),
                                                 .duration = length.value_or(Time()),
                                                 .cost = cost,
                                                 .row = row.number()}));
    }

    void readPlace(const RowReader& row) {
        Place place{row.text("place"),
                    row.text("description"),
                    duration(row, "min_wait").value_or(Time()),
                    saysUnlimited(row.text("max_wait")) ? std::nullopt : duration(row, "max_wait"),
                    row.read("tokens", parseMarked).value_or(false),
                    row.number()};
        if (place.maxWait && place.minWait > *place.maxWait) {
            row.error("min_wait",
                      {fmt::format("The min_wait of {}, {}, is above its max_wait of {}, so no "
                                   "token could ever leave it.",
                                   inQuotes(place.name), place.minWait.toString(),
                                   place.maxWait->toString()),
                       "Lower min_wait, raise max_wait, or swap the two."});
        }
        if (declare(row, Kind::Place, network_.places.size())) {
            network_.places.add(std::move(place));
        }
    }

    std::optional<Node> endOf(const RowReader& row, std::string_view column) const {
        const std::optional<NodeId> id = row.resolve(column, names_);
        return id && !ambiguous_.contains(row.text(column)) ? std::optional(nodes_[*id])
                                                            : std::nullopt;
    }

    void readArc(const RowReader& row) {
        const std::size_t problemsBefore = draft_.problems.size();
        const std::optional<Node> from = endOf(row, "from");
        const std::optional<Node> to = endOf(row, "to");
        const Rational fraction = row.read("fraction", parseFraction).value_or(Rational(1));
        if (from && to) {
            connect(row, *from, *to, fraction);
        }
        for (const std::optional<Node>& end : {from, to}) {
            if (end && end->kind == Kind::Task && draft_.problems.size() > problemsBefore) {
                unsure_.insert(static_cast<TaskId>(end->index));
            }
        }
    }

    void connect(const RowReader& row, const Node& from, const Node& to, Rational fraction) {
        const std::string source = inQuotes(row.text("from"));
        const std::string target = inQuotes(row.text("to"));
        const bool entersTask = to.kind == Kind::Task;
        if (entersTask == (from.kind == Kind::Task)) {
            row.error("to", {fmt::format("This arc leads from the {} {} to the {} {}.",
                                         nounOf(from.kind), source, nounOf(to.kind), target),
                             entersTask ? "Put a state or a place between the two."
                                        : "Put a task between the two."});
            return;
        }
        if (const auto first = arcs_.add({row.text("from"), row.text("to")}, row)) {
            row.error("to", repeated(fmt::format("The arc from {} to {}", source, target), *first,
                                     "Make one row of the two."));
            return;
        }
        Task& task = network_.tasks[static_cast<TaskId>((entersTask ? to : from).index)];
        const Node& other = entersTask ? from : to;
        if (other.kind == Kind::State) {
            (entersTask ? task.inputs : task.outputs)
                .push_back({static_cast<StateId>(other.index), fraction, row.number()});
            return;
        }
        if (fraction != Rational(1)) {
            row.error("fraction",
                      {fmt::format("The place {} holds a token, which has no fractions.",
                                   entersTask ? source : target),
                       "Empty this cell, or make the place a state."});
        }
        (entersTask ? task.takes : task.gives)
            .push_back({static_cast<PlaceId>(other.index), row.number()});
    }

    void checkSum(const Task& task, const std::vector<Flow>& flows, std::string_view side) const {
        std::vector<std::string> terms;
        std::optional<Rational> sum = Rational();
        for (const Flow& flow : flows) {
            terms.push_back(fmt::format("{} of {}", flow.fraction.toString(),
                                        inQuotes(network_.states[flow.state].name)));
            try {
                sum = sum ? std::optional(*sum + flow.fraction) : std::nullopt;
            } catch (const std::overflow_error&) {
                sum.reset();
            }
        }
        if (flows.empty() || sum == Rational(1)) {
            return;
        }
        const bool isNear = !sum || std::abs(sum->toDouble() - 1) < 0.011;
        draft_.arcs.error(
            flows.front().row, "fraction",
            {fmt::format("The fractions {} {} {}: {}.", side, inQuotes(task.name),
                         sum ? fmt::format("sum to {}, not 1", sum->toString()) : "do not sum to 1",
                         join(terms, " + ")),
             isNear ? "Amounts are exact, so write a third as 1/3, and not as 0.333."
             : *sum < Rational(1)
                 ? "Correct them, or add an arc for the rest, such as to a state for waste."
                 : "Correct them. An empty fraction is 1."});
    }

    Draft& draft_;
    Network& network_;
    IdVector<NodeId, Node> nodes_;
    Names<NodeId> names_{"state, task or place", "states, tasks or places"};
    std::set<std::string> ambiguous_;
    std::map<std::string, ResourceId> resources_;
    FirstRows<std::tuple<std::string, std::string, Rational>> modes_;
    FirstRows<std::pair<std::string, std::string>> arcs_;
    std::set<TaskId> unsure_; ///< One of their arcs could not be read.
};

} // namespace

void readRows(Draft& draft) {
    RowsReader(draft).read();
}

} // namespace batchnet::rtn

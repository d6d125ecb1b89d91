// Reads the tables of a line.
#include "core/plant/line.hpp"

#include "core/base/text.hpp"
#include "core/plant/draft.hpp"
#include "core/plant/table_checks.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr std::size_t mostLineRows = 200;
constexpr std::int64_t mostLineBatches = 100'000;

std::string amountText(double value) {
    return fmt::format("{:.15g}", value);
}

double parseSize(std::string_view text) {
    const double value = parseWeight(text);
    if (value == 0) {
        throw BadCell{inQuotes(text) + " is not above 0.", "Write a number of 0.000001 or more."};
    }
    return value;
}

class LineReader {
public:
    explicit LineReader(const Tables& tables) : draft_(tables) {}

    LineValidation read() && {
        for (const TableReader* table : {&units_, &stages_}) {
            warnIfBlank(*table);
        }
        if (stages_.rows().empty()) {
            requireTable(units_);
        }
        if (!stages_.rows().empty() || tanks_.exists()) {
            requireTable(tanks_);
        }
        warnOfOtherKinds(draft_.tables, PlantKind::Line, draft_.problems);
        readHorizon();
        if (hasFewEnoughRows()) {
            readRows();
        }
        if (!hasErrors(draft_.problems)) {
            joinSeries();
            checkSize();
        }
        LineValidation result;
        if (!hasErrors(draft_.problems)) {
            warnOfIdleParts();
            result.line = std::move(line_);
        }
        result.problems = sortedByPlace(std::move(draft_.problems));
        return result;
    }

private:
    void readHorizon() {
        readSettings(draft_);
        line_.timeUnit = draft_.plant.timeUnit;
        line_.start = draft_.plant.start;
        const std::vector<RowReader>& rows = draft_.settings.rows();
        const auto row = std::ranges::find(
            rows, "horizon", [](const RowReader& each) { return keywordOf(each.text("setting")); });
        horizonRow_ = row != rows.end() ? row->number() : 0;
        if (row == rows.end() || row->isBlank("value")) {
            draft_.settings.error(horizonRow_, horizonRow_ > 0 ? "value" : "",
                                  {"The line has no horizon.",
                                   "Give the setting horizon: for how long the line runs."});
        } else if (const std::optional<Time> horizon = readMoment(draft_, *row, "value")) {
            line_.horizon = *horizon;
            if (*horizon <= Time()) {
                row->error("value", {"The horizon is not after the start.",
                                     "Write for how long the line runs, such as 24."});
            }
        }
    }

    bool hasFewEnoughRows() const {
        bool few = true;
        for (const TableReader* table : {&units_, &tanks_, &stages_}) {
            if (table->rows().size() > mostLineRows) {
                table->rows()[mostLineRows].error(
                    "", {fmt::format("A line may have at most {} {}.", mostLineRows, table->name()),
                         "Split it into lines that do not share a tank."});
                few = false;
            }
        }
        return few;
    }

    /// Units, tanks and stages share their names.
    std::string declare(const RowReader& row, std::string_view column) {
        std::string name = row.required(column);
        const auto [first, isNew] = declared_.try_emplace(name, column, row.number());
        if (name.empty()) {
            tankNames_.markIncomplete();
            portNames_.markIncomplete();
        } else if (isEmptyOrDash(name)) {
            row.error(column, {"A dash stands for nothing, and is no name.", "Give it a name."});
        } else if (!isNew) {
            row.error(column,
                      {fmt::format("{} is already the name of the {} in row {}.", inQuotes(name),
                                   first->second.first, first->second.second),
                       "Give each unit, tank and stage a name of its own."});
        }
        return name;
    }

    void readRows() {
        for (const RowReader& row : tanks_.rows()) {
            readTank(row);
        }
        for (const RowReader& row : units_.rows()) {
            readUnit(row);
        }
        for (const BatchUnitId id : line_.units.ids()) {
            const RowReader& row = units_.rows()[indexOf(id)];
            for (const BatchUnitId other : readPort(row, "feed", line_.units[id].feed)) {
                series_.emplace(other, id);
            }
            for (const BatchUnitId other :
                 readPort(row, "destination", line_.units[id].destination)) {
                series_.emplace(id, other);
            }
        }
        for (const RowReader& row : stages_.rows()) {
            readStage(row);
        }
        if (line_.units.empty() && line_.stages.empty() && units_.hasHeader()) {
            units_.error(0, "", {"The line has no unit and no stage.", "Add a row for each unit."});
        }
    }

    static void requireOrder(const RowReader& row, std::string_view low, std::string_view high,
                             bool holds) {
        if (!holds) {
            row.error(high, {fmt::format("The {} of {} is below the {} of {}.", high,
                                         row.text(high), low, row.text(low)),
                             "Correct one of the two."});
        }
    }

    void readTank(const RowReader& row) {
        Tank tank{.name = declare(row, "tank"), .row = row.number()};
        const std::optional<double> least = row.read("min_level", parseWeight);
        const std::optional<double> most = row.read("max_level", parseWeight);
        const std::optional<double> initial = row.read("initial_level", parseWeight);
        tank.minLevel = least.value_or(0);
        tank.maxLevel = most.value_or(0);
        tank.initialLevel = initial.value_or(tank.minLevel);
        requireOrder(row, "min_level", "max_level", !most || tank.minLevel <= *most);
        if (most && tank.minLevel <= *most &&
            (tank.initialLevel < tank.minLevel || tank.initialLevel > *most)) {
            row.error("initial_level",
                      {fmt::format("The initial_level of {} is outside the tank's limits.",
                                   row.text("initial_level")),
                       fmt::format("Write a level from {} to {}.", amountText(tank.minLevel),
                                   amountText(*most))});
        }
        const TankId id = line_.tanks.add(tank);
        if (!isEmptyOrDash(tank.name)) {
            tankNames_.add(tank.name, id);
            portNames_.add(tank.name, 0);
        }
    }

    void readUnit(const RowReader& row) {
        BatchUnit unit{.name = declare(row, "unit"),
                       .size = row.read("size", parseSize).value_or(1),
                       .row = row.number()};
        const std::optional<Time> least = readDuration(draft_, row, "min_cycle");
        if (least == Time()) {
            row.error("min_cycle", {"A batch cannot take no time.", "Write a time above 0."});
        }
        unit.minCycle = least.value_or(Time());
        unit.maxCycle = readDuration(draft_, row, "max_cycle");
        requireOrder(row, "min_cycle", "max_cycle",
                     !unit.maxCycle || unit.minCycle <= *unit.maxCycle);
        const BatchUnitId id = line_.units.add(unit);
        if (!isEmptyOrDash(unit.name)) {
            unitNames_.add(unit.name, id);
            portNames_.add(unit.name, 0);
        }
    }

    /// A tank, or the units between slashes that are returned.
    std::vector<BatchUnitId> readPort(const RowReader& row, std::string_view column, Port& port) {
        const std::string cell = row.text(column);
        port.tank = tankNames_.find(cell);
        if (port.tank || row.isBlank(column)) {
            return {};
        }
        std::vector<BatchUnitId> units;
        for (const std::string_view name :
             unitNames_.find(cell) ? std::vector<std::string_view>{cell} : split(cell, '/')) {
            if (const std::optional<BatchUnitId> unit = unitNames_.find(name)) {
                units.push_back(*unit);
            } else if (name.empty() || tankNames_.find(name)) {
                row.error(column, {fmt::format("{} is neither one tank nor a list of units.",
                                               inQuotes(cell)),
                                   "Name one tank, or units as in Pan 1/Pan 2."});
                break;
            } else {
                row.resolve(column, name, portNames_);
            }
        }
        return units;
    }

    void readStage(const RowReader& row) {
        FlowStage stage{.name = declare(row, "stage"), .row = row.number()};
        const auto tankIn = [&](std::string_view column) -> std::optional<TankId> {
            if (unitNames_.find(row.text(column)) && !tankNames_.find(row.text(column))) {
                row.error(column,
                          {fmt::format("{} is a batch unit, and cannot take or give a flow.",
                                       inQuotes(row.text(column))),
                           "Put a tank between the two."});
            } else if (!row.isBlank(column)) {
                return row.resolve(column, row.text(column), tankNames_);
            }
            return std::nullopt;
        };
        stage.from = tankIn("from");
        stage.to = tankIn("to");
        if (row.isBlank("from") && row.isBlank("to")) {
            row.error("from", {"The stage neither drains a tank nor fills one.",
                               "Name a tank under from, under to, or both."});
        } else if (stage.from && stage.from == stage.to) {
            row.error("to", {"The stage flows from a tank into the same tank.",
                             "Name another tank, or none for what leaves the line."});
        }
        stage.minRate = row.read("min_rate", parseWeight).value_or(0);
        const std::optional<double> most = row.read("max_rate", parseWeight);
        stage.maxRate = most.value_or(0);
        requireOrder(row, "min_rate", "max_rate", !most || stage.minRate <= *most);
        line_.stages.add(std::move(stage));
    }

    void checkLink(const BatchUnit& from, const BatchUnit& to) const {
        const std::string link = fmt::format("{} feeds {}", inQuotes(from.name), inQuotes(to.name));
        if (from.destination.tank || to.feed.tank) {
            const bool atSource = from.destination.tank.has_value();
            units_.error(atSource ? from.row : to.row, atSource ? "destination" : "feed",
                         {fmt::format("This cell names a tank, but another says that {}.", link),
                          "Name the tank in both cells, or in neither."});
        } else if (from.size != to.size) {
            units_.error(to.row, "size",
                         {fmt::format("{} whole batches, but their sizes are {} and {}.", link,
                                      amountText(from.size), amountText(to.size)),
                          "Give them one size, or put a tank between them."});
        }
    }

    /// Units that feed the same units share a queue.
    void joinSeries() {
        std::map<BatchUnitId, std::set<BatchUnitId>> takers;
        for (const auto& [from, to] : series_) {
            checkLink(line_.units[from], line_.units[to]);
            takers[from].insert(to);
        }
        std::map<std::set<BatchUnitId>, BatchQueueId> queues;
        for (const auto& [from, all] : takers) {
            const BatchQueueId queue =
                queues.try_emplace(all, static_cast<BatchQueueId>(queues.size())).first->second;
            line_.units[from].destination.queue = queue;
            for (const BatchUnitId to : all) {
                BatchUnit& unit = line_.units[to];
                if (unit.feed.queue.value_or(queue) != queue) {
                    units_.error(
                        line_.units[from].row, "destination",
                        {fmt::format("{} and another unit both feed {}, but otherwise not the same "
                                     "units.",
                                     inQuotes(line_.units[from].name), inQuotes(unit.name)),
                         "Give them the same destinations, or put a tank between the stages."});
                    break;
                }
                unit.feed.queue = queue;
            }
        }
        line_.queueCount = queues.size();
    }

    void checkSize() const {
        std::int64_t batches = 0;
        for (const BatchUnit& unit : line_.units) {
            batches += std::min(line_.horizon.ticks() / unit.minCycle.ticks(), mostLineBatches + 1);
        }
        if (batches > mostLineBatches) {
            draft_.settings.error(
                horizonRow_, "value",
                {fmt::format("The units could make more than {} batches by this horizon.",
                             withCommas(mostLineBatches)),
                 "Shorten it, or check that it has the same unit as the cycle times."});
        }
    }

    void warnOfIdleParts() const {
        std::set<std::optional<TankId>> used;
        bool delivers = false;
        for (const BatchUnit& unit : line_.units) {
            used.insert({unit.feed.tank, unit.destination.tank});
            delivers |= !unit.destination.tank && !unit.destination.queue;
            for (const std::optional<TankId>& id :
                 std::set{unit.feed.tank, unit.destination.tank}) {
                const Tank* tank = id ? &line_.tanks[*id] : nullptr;
                if (tank != nullptr && unit.size > tank->maxLevel - tank->minLevel + 5e-7) {
                    units_.warn(unit.row, "size",
                                {fmt::format("A batch of {} is larger than the {} between the "
                                             "limits of {}, so {} can never finish one.",
                                             amountText(unit.size),
                                             amountText(tank->maxLevel - tank->minLevel),
                                             inQuotes(tank->name), inQuotes(unit.name)),
                                 "Make the batch smaller, or the tank larger."});
                }
            }
        }
        for (const FlowStage& stage : line_.stages) {
            used.insert({stage.from, stage.to});
            delivers |= !stage.to;
        }
        for (const TankId id : line_.tanks.ids()) {
            if (!used.contains(id)) {
                tanks_.warn(
                    line_.tanks[id].row, "tank",
                    {fmt::format("Nothing fills or drains {}.", inQuotes(line_.tanks[id].name)),
                     "Name it as a unit's feed or destination, or in a stage."});
            }
        }
        if (!delivers) {
            (line_.stages.empty() ? units_ : stages_)
                .warn(0, "",
                      {"Nothing leaves the line, so its throughput is 0.",
                       "Leave the last stage's to cell, or the last unit's destination, empty."});
        }
    }

    PlantDraft draft_;
    TableReader units_{draft_.tables, "units", draft_.problems};
    TableReader tanks_{draft_.tables, "tanks", draft_.problems};
    TableReader stages_{draft_.tables, "stages", draft_.problems};
    Line line_;
    int horizonRow_ = 0;
    std::map<std::string, std::pair<std::string_view, int>> declared_;
    Names<TankId> tankNames_{"tank", "tanks"};
    Names<BatchUnitId> unitNames_{"unit", "units"};
    Names<int> portNames_{"tank or unit", "tanks or units"};
    std::set<std::pair<BatchUnitId, BatchUnitId>> series_;
};

} // namespace

LineValidation validateLine(const Tables& tables) {
    return LineReader(tables).read();
}

} // namespace batchnet

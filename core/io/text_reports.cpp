#include "core/io/text_reports.hpp"

#include "core/automata/report.hpp"
#include "core/io/firing_reports.hpp"
#include "core/io/hybrid_reports.hpp"
#include "core/io/network_reports.hpp"
#include "core/io/node_names.hpp"
#include "core/io/revision_reports.hpp"
#include "core/io/schedule_report.hpp"
#include "core/io/schedule_tables.hpp"
#include "core/io/text_table.hpp"
#include "core/modelling/monitors.hpp"
#include "core/plant/calendar.hpp"
#include "core/plant/line.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace batchnet {
namespace {

constexpr auto number = TextTable::Align::Number;

std::string counted(std::int64_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : noun.ends_with("ch") ? "es" : "s");
}

/// Keeps what a user could have typed, and rounds the endless decimals of thirds and averages.
std::string figure(double value) {
    std::string text = fmt::format("{:.9f}", value);
    text = fmt::format("{:.{}f}", value, text.ends_with("000") || value >= 1e6 ? 6 : 3);
    text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

std::string figure(Time time) {
    return figure(time.toDouble());
}

/// A cost or a throughput is no time.
std::string unitOf(Objective objective, const std::string& timeUnit) {
    return objective == Objective::Cost || objective == Objective::Throughput ? "" : timeUnit;
}

std::string withUnit(double value, const std::string& unit) {
    return figure(value) + (unit.empty() ? "" : " " + unit);
}

std::string title(std::string_view text, const std::string& unit) {
    return fmt::format("{}{}\n", text, unit.empty() ? "" : " (times in " + unit + ")");
}

std::string_view labelOf(Objective objective) {
    constexpr std::array<std::string_view, allObjectives.size()> labels{
        "Makespan", "Weighted completion", "Weighted tardiness", "Cost", "Throughput"};
    return labels.at(indexOf(objective));
}

std::string line(std::string_view label, std::string_view text) {
    return fmt::format("{:<21}{}\n", label, printable(text));
}

std::string percent(double share) {
    if (share <= 0) {
        return "0%";
    }
    return share < 0.0005 ? "<0.1%" : fmt::format("{:.1f}%", 100 * share);
}

std::string methodOf(const Result& result) {
    const bool own = result.foundBy.empty() || result.foundBy == result.method;
    return own ? result.method : fmt::format("{} (found by {})", result.method, result.foundBy);
}

std::string dateIn(const std::optional<Calendar>& calendar, Time time) {
    return calendar ? isoText(calendar->dateOf(time)) : "";
}

std::string operationsTable(const Plant& plant, const Schedule& schedule) {
    const std::optional<Calendar> calendar = calendarOf(plant);
    const bool copies = std::ranges::any_of(
        schedule.operations, [](const ScheduledOperation& each) { return each.copy > 1; });
    TextTable table({{"Start", number},
                     {"End", number},
                     {"Order"},
                     {"Batches"},
                     {"Item"},
                     {"Copy", number},
                     {"Operation"},
                     {"Resources"},
                     {"Starts on"}});
    for (const ScheduledOperation& operation : schedule.operations) {
        const Item& item = plant.items[operation.item];
        table.add({figure(operation.start), figure(operation.end),
                   plant.orders[operation.order].name,
                   fmt::to_string(fmt::join(operation.batches, ", ")), item.name,
                   copies ? std::to_string(operation.copy) : "", item.steps[operation.step].name,
                   describe(plant, operation.resources), dateIn(calendar, operation.start)});
    }
    return table.toString();
}

std::string ordersTable(const Plant& plant, const Completions& completions) {
    const std::optional<Calendar> calendar = calendarOf(plant);
    TextTable table({{"Order"},
                     {"Item"},
                     {"Batches", number},
                     {"Release", number},
                     {"Due", number},
                     {"Completion", number},
                     {"Tardiness", number},
                     {"Complete on"}});
    for (const OrderId id : plant.orders.ids()) {
        const Order& order = plant.orders[id];
        table.add({order.name, plant.items[order.item].name, std::to_string(order.quantity),
                   figure(order.release), order.due ? figure(*order.due) : "",
                   figure(completions[id]),
                   order.due ? figure(tardinessOf(order, completions[id])) : "",
                   dateIn(calendar, completions[id])});
    }
    return table.toString();
}

std::string resourcesTable(const Plant& plant, const Usages& usages) {
    TextTable table({{"Resource"},
                     {"Capacity", number},
                     {"Busy", number},
                     {"Blocked", number},
                     {"Changeover", number},
                     {"Down", number},
                     {"Idle", number}});
    for (const ResourceId id : plant.resources.ids()) {
        const Usage& usage = usages[id];
        if (!plant.resources[id].states.empty() && usage.spans.empty()) {
            continue; // A valve is needed in a state, but never occupied.
        }
        table.add({plant.resources[id].name, std::to_string(plant.resources[id].capacity),
                   figure(usage.busy), figure(usage.blocked), figure(usage.changeover),
                   figure(usage.down), figure(usage.idle)});
    }
    return table.toString();
}

std::string section(std::string_view heading, const std::string& unit, const std::string& table) {
    return table.empty() ? "" : title(heading, unit) + table + "\n";
}

double valueIn(const Model& model, const Result& result, Objective objective) {
    return objective == Objective::Makespan
               ? result.makespan.toDouble()
               : valueOf(objective, *model.plant(), result.checked->completions);
}

std::string upperBoundOf(const Result& result) {
    return result.upperBound ? fmt::format("{}, a gap of {}", figure(*result.upperBound),
                                           percent(gapOf(*result.upperBound, result.value)))
                             : "unknown";
}

Summary hybridSummary(const Model& model, const Result& result) {
    const RateChanges changes = rateChangesOf(*result.hybrid);
    return {{{"Horizon", withUnit(result.hybrid->horizon.toDouble(), timeUnitOf(model))},
             {"Throughput", figure(result.value)},
             {"Upper bound", upperBoundOf(result)},
             {"Changes of rate", changes.count == 0 ? "none"
                                                    : fmt::format("{}, by {} in all", changes.count,
                                                                  figure(changes.total))}},
            fmt::format("The plan was checked: every limit holds throughout its {}.",
                        counted(std::ssize(result.hybrid->regionalStates), "regional state"))};
}

Summary discreteSummary(const Model& model, const Result& result) {
    const std::string unit = timeUnitOf(model);
    Summary summary;
    for (const Objective objective : objectives) {
        if (result.checked || objective == Objective::Makespan) {
            summary.figures.emplace_back(labelOf(objective),
                                         withUnit(valueIn(model, result, objective), unit));
        }
    }
    const Network* network = model.network();
    const NetworkSchedule batches =
        network != nullptr ? networkScheduleOf(model, result) : NetworkSchedule();
    if (network != nullptr &&
        (result.objective == Objective::Cost || costOf(*network, batches) > 0)) {
        summary.figures.emplace_back("Cost", figure(costOf(*network, batches)));
    }
    summary.figures.emplace_back(
        "Lower bound",
        fmt::format("{} for {}, a gap of {}",
                    withUnit(result.lowerBound, unitOf(result.objective, unit)),
                    nameOf(result.objective), percent(gapOf(result.value, result.lowerBound))));
    if (network != nullptr || result.checked) {
        summary.verdict = fmt::format(
            "The schedule was checked: {}, no violations.",
            result.checked ? counted(std::ssize(result.checked->schedule.operations), "operation")
                           : counted(std::ssize(batches.batches), "batch"));
    } else {
        summary.verdict =
            fmt::format("The schedule was checked: replaying its {} reaches the goal.",
                        counted(std::ssize(result.firings), "firing"));
    }
    return summary;
}

std::string summaryText(const Summary& summary) {
    std::string text;
    for (const auto& [label, value] : summary.figures) {
        text += line(label, value);
    }
    return text + summary.verdict + "\n";
}

std::string invariantsTable(const Net& net, const Verification& verification) {
    TextTable table({{"Stands for"}, {"Invariant"}});
    for (const Invariant& invariant : verification.invariants) {
        table.add({invariant.subject,
                   equationOf(net, invariant) +
                       (invariant.holds() ? "" : " (expected " + invariant.expected + ")")});
    }
    return table.toString();
}

std::string cliquesTable(const Model& model) {
    if (model.plant() == nullptr) {
        return {};
    }
    const ConflictGraph& graph = *model.conflicts();
    const auto names = operationNames(*model.plant(), graph);
    TextTable table({{"Monitor"}, {"Taken"}, {"Maximal clique"}});
    for (const CliqueId id : graph.cliques.ids()) {
        std::string operations;
        for (const VertexId vertex : graph.cliques[id].operations) {
            operations += (operations.empty() ? "" : ", ") + names[vertex];
        }
        const bool held = isHeld(graph.cliques[id], model.options().monitors);
        table.add({monitorName(id), held ? "first to last" : "by each", operations});
    }
    return table.toString();
}

std::string sequenceTable(const Net& net, std::span<const Firing> firings) {
    const auto names = transitionNames(net);
    TextTable table({{"Time", number}, {"Transition"}});
    for (const Firing& firing : firings) {
        table.add({figure(instantOf(net, firing)), names[firing.transition]});
    }
    return table.toString();
}

std::string searchLines(const SearchReport& search) {
    return line("States expanded",
                fmt::format("{} of {} stored, under {} durations", search.expanded, search.stored,
                            nameOf(search.durations))) +
           (search.note.empty() ? "" : line("Note", search.note));
}

std::string automataLines(const AutomataReport& report) {
    std::string lines =
        line("Automata", fmt::format("{}; clocks {}, variables {}", report.automata, report.clocks,
                                     report.variables)) +
        line("Search",
             fmt::format("{} order, with {}", nameOf(report.order), describe(report.reductions))) +
        line("Nodes explored", fmt::format("{} of {} stored, in {:.3f} s", report.nodes,
                                           report.stored, report.elapsed.count()));
    if (report.first && report.best) {
        lines += line("First value", describe(*report.first)) +
                 line("Best value", describe(*report.best));
    }
    for (const std::string& doubt : report.doubts) {
        lines += line("Not exact", doubt);
    }
    return lines + (report.note.empty() ? "" : line("Note", report.note));
}

std::string seedsTable(std::span<const Compared> rows) {
    TextTable table({{"Method"},
                     {"Seeds", number},
                     {"Least", number},
                     {"Lower quartile", number},
                     {"Median", number},
                     {"Upper quartile", number},
                     {"Most", number}});
    for (const Compared& row : rows) {
        if (const std::optional<Spread> spread = row.spread()) {
            table.add({row.name, std::to_string(row.seeds.size()), figure(spread->least),
                       figure(spread->lowerQuartile), figure(spread->median),
                       figure(spread->upperQuartile), figure(spread->most)});
        }
    }
    return table.toString();
}

std::string candidatesTable(const Difference& difference, const RuleView& view) {
    std::vector<TextTable::Column> columns{{""}, {"Candidate"}, {"Priority", number}};
    for (const std::string_view attribute : difference.attributes) {
        columns.push_back({std::string(attribute), number});
    }
    TextTable table(std::move(columns));
    for (const SeenCandidate& seen : view.candidates) {
        std::vector<std::string> cells{seen.chosen ? ">" : "", seen.name,
                                       seen.priority ? figure(*seen.priority) : "last"};
        for (const std::optional<double>& value : seen.values) {
            cells.push_back(value ? figure(*value) : "");
        }
        table.add(std::move(cells));
    }
    return table.toString();
}

} // namespace

Summary scheduleSummary(const Model& model, const Result& result) {
    Summary summary = result.hybrid ? hybridSummary(model, result) : discreteSummary(model, result);
    summary.figures.emplace_back("Method", methodOf(result));
    summary.figures.emplace_back("Status", nameOf(result.status));
    return summary;
}

std::string scheduleText(const Model& model, const Result& result) {
    std::string head = line("Method", methodOf(result)) +
                       line("Objective", nameOf(result.objective)) +
                       line("Status", nameOf(result.status));
    head += result.search ? searchLines(*result.search) : "";
    head += result.automata ? automataLines(*result.automata) : "";
    if (!result.found()) {
        return head;
    }
    // The summary comes last, where a long list leaves it on the screen.
    for (const std::string& warning : result.warnings) {
        head += line("Warning", warning);
    }
    if (result.hybrid) {
        std::string text;
        for (const auto& [heading, table] : hybridTables(model, *result.hybrid, figure)) {
            text += section(heading, heading == "Tanks" ? "" : timeUnitOf(model), table);
        }
        return text + head + summaryText(hybridSummary(model, result));
    }
    const std::string summary =
        (result.plans ? plansText(*model.net(), *result.plans, figure) : "") + head +
        summaryText(discreteSummary(model, result));
    if (const Network* network = model.network()) {
        std::string text;
        for (const auto& [heading, table] :
             networkTables(*network, networkScheduleOf(model, result), figure)) {
            text += section(heading, heading == "States" ? "" : network->timeUnit, table);
        }
        return text + summary;
    }
    if (!result.checked) {
        return section("Firings", "", firingsTable(*model.net(), result.firings, figure)) + summary;
    }
    const Plant& plant = *model.plant();
    const bool showsSequence = result.search && model.net() != nullptr;
    std::string changes;
    if (const Revision* revision = result.revision.get()) {
        changes = section("Changes", plant.timeUnit,
                          revisionTable(plant, result.checked->schedule, *revision, figure)) +
                  line("Replanned", revisionSentence(plant, *result.checked, *revision, figure));
    }
    return section("Firing sequence", plant.timeUnit,
                   showsSequence ? sequenceTable(*model.net(), result.firings) : "") +
           section("Operations", plant.timeUnit, operationsTable(plant, result.checked->schedule)) +
           section("Orders", plant.timeUnit, ordersTable(plant, result.checked->completions)) +
           section("Resources", plant.timeUnit, resourcesTable(plant, result.checked->usages)) +
           changes + summary;
}

std::string progressText(const Model& model, const Result& result) {
    if (!result.found()) {
        return printable("no schedule by " + result.method);
    }
    if (result.hybrid) {
        return fmt::format("throughput {} by {}, upper bound {}", figure(result.value),
                           result.foundBy, upperBoundOf(result));
    }
    return printable(fmt::format(
        "{} {} by {}, lower bound {}, gap {}", nameOf(result.objective),
        withUnit(result.value, unitOf(result.objective, timeUnitOf(model))), result.foundBy,
        figure(result.lowerBound), percent(gapOf(result.value, result.lowerBound))));
}

std::string scoreText(const Scores& scores, Measure measure) {
    const auto score = scores.find(measure);
    if (score == scores.end()) {
        return {};
    }
    switch (infoOf(measure).dimension) {
    case Dimension::Share:
        return percent(score->second);
    case Dimension::RunTime:
        return fmt::format("{:.3f}", score->second);
    case Dimension::Mean:
        return fmt::format("{:.1f}", score->second);
    default:
        return figure(score->second);
    }
}

std::string comparisonText(const Model& model, std::span<const Compared> rows) {
    std::vector<TextTable::Column> columns{{"Method"}, {"Status"}};
    for (const MeasureInfo& info : measures()) {
        columns.push_back({std::string(info.heading), number});
    }
    columns.insert(columns.end(), {{"States", number}, {"Note"}});
    TextTable table(std::move(columns));
    for (const Compared& row : rows) {
        const Result& result = *row.result;
        std::vector<std::string> cells{row.name, std::string(nameOf(result.status))};
        for (const MeasureInfo& info : measures()) {
            cells.push_back(scoreText(row.scores, info.measure));
        }
        cells.push_back(result.search     ? std::to_string(result.search->expanded)
                        : result.automata ? std::to_string(result.automata->nodes)
                                          : "");
        cells.push_back(row.note());
        table.add(std::move(cells));
    }
    const std::string unit = timeUnitOf(model);
    std::string text = section("Methods", unit, table.toString()) +
                       section("The objective over seeds", unit, seedsTable(rows)) +
                       line("Objective", nameOf(rows.front().result->objective));
    if (const Compared* best = bestOf(rows)) {
        const Measure measure = measureOf(best->result->objective);
        const std::string valueUnit = unitOf(best->result->objective, unit);
        text += line("Best", withUnit(best->result->value, valueUnit) + " by " + best->name);
        if (const std::optional<double> bound = boundOf(rows)) {
            text += line(infoOf(measure).moreIsBetter ? "Upper bound" : "Lower bound",
                         withUnit(*bound, valueUnit));
        }
        text += "Every schedule was checked.\n";
    }
    return text;
}

std::string differenceSummary(const Model& model, const std::optional<Difference>& difference) {
    if (!difference) {
        return "The two rules make the same schedule.";
    }
    const auto& [first, second] = difference->views;
    const std::string& ours = first.chosen().name;
    const std::string& theirs = second.chosen().name;
    const auto agreed = static_cast<std::int64_t>(difference->agreed);
    return fmt::format("At {}, {}, {} starts {}, but {} starts {}.",
                       withUnit(difference->time().toDouble(), timeUnitOf(model)),
                       agreed == 0 ? "the very first choice"
                                   : "after " + counted(agreed, "decision") + " in common",
                       first.rule, ours, second.rule,
                       ours == theirs ? "it on other units or with other waits" : theirs);
}

std::string differenceText(const Model& model, const std::optional<Difference>& difference) {
    std::string text = "\n" + printable(differenceSummary(model, difference)) + "\n";
    for (std::size_t side = 0; difference && side < difference->views.size(); ++side) {
        const RuleView& view = difference->views[side];
        text += "\n" + printable(view.rule + ": " + view.summary) + "\n" +
                candidatesTable(*difference, view);
    }
    return text;
}

std::string checkText(const CheckReport& report) {
    const std::string entries =
        counted(static_cast<std::int64_t>(report.entryCount), report.ofFirings   ? "firing"
                                                              : report.ofBatches ? "batch"
                                                                                 : "operation");
    std::string text;
    for (const CheckReport::Finding& finding : report.findings) {
        text += fmt::format("{:<12}{}\n", finding.kind, printable(finding.message));
    }
    for (const auto& [objective, value] : report.values) {
        text += line(labelOf(objective), withUnit(value, unitOf(objective, report.timeUnit)));
    }
    return text + (report.passed()
                       ? fmt::format("The schedule passed the check: {}, no violations.\n", entries)
                       : fmt::format("The schedule failed the check: {}, {}.\n", entries,
                                     counted(std::ssize(report.findings), "violation")));
}

std::string analysisText(const Model& model, const Verification& verification,
                         const std::optional<TimedGraphSize>& graph) {
    const Net& net = *model.net();
    const auto inhibitors = std::ranges::count(net.arcs, ArcKind::Inhibitor, &Arc::kind);
    std::string text = section("Monitors", "", cliquesTable(model)) +
                       section("P-invariants", "", invariantsTable(net, verification)) +
                       line("Durations", nameOf(net.durations)) +
                       line("Places", std::to_string(net.places.size())) +
                       line("Transitions", std::to_string(net.transitions.size())) +
                       line("Arcs", std::to_string(net.arcs.size())) +
                       line("Inhibitor arcs", std::to_string(inhibitors)) +
                       line("Tokens", std::to_string(initialTokenCount(net))) +
                       line("P-invariants", std::to_string(verification.invariants.size()));
    if (model.unfolding() != nullptr) {
        text +=
            line("Unfolded", counted(std::ssize(model.ordinaryNet()->transitions), "transition") +
                                 ", one for each amount. Every analysis is of these, so a "
                                 "P-invariant holds for all amounts.");
    }
    if (graph) {
        const char* atLeast = graph->cutBecause.empty() ? "" : "at least ";
        text += line("Markings", atLeast + std::to_string(graph->markings)) +
                line("Timed states", atLeast + std::to_string(graph->states)) +
                line("Timed edges", atLeast + std::to_string(graph->edges));
        text +=
            graph->cutBecause.empty() ? "" : "The timed graph is cut. " + graph->cutBecause + "\n";
    }
    if (verification.cut) {
        text += "The list is cut: there are too many P-invariants, or the time ran out.\n";
    }
    for (const std::string& failure : verification.failures) {
        text += line("Not conserved", failure);
    }
    if (verification.passed() && verification.expectedCount > 0) {
        text += fmt::format(
            "The net was verified: {} that the plant calls for, none broken.\n",
            counted(static_cast<std::int64_t>(verification.expectedCount), "conservation"));
    }
    return text;
}

std::string problemsText(const Problems& problems) {
    std::string text;
    for (const Problem& problem : problems) {
        // Only a caret under an expression gets lines of its own.
        const std::string whole = describe(problem);
        const std::size_t caret =
            whole.ends_with(" ^") ? whole.rfind('\n', whole.rfind('\n') - 1) : std::string::npos;
        text += printable(whole.substr(0, caret)) + '\n';
        for (std::size_t at = caret; at != std::string::npos;) {
            const std::size_t from = at + 1;
            at = whole.find('\n', from);
            text += printable(whole.substr(from, at - from)) + '\n';
        }
    }
    return text;
}

} // namespace batchnet

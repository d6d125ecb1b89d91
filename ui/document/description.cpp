#include "ui/document/description.hpp"

#include "core/base/text.hpp"
#include "core/net/hybrid_form.hpp"
#include "ui/document/conflict_text.hpp"
#include "ui/document/document.hpp"
#include "ui/document/net_text.hpp"
#include "ui/document/reasons.hpp"
#include "ui/document/text.hpp"
#include "ui/document/timing.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Lists and cells can be of any length; a tooltip cannot.
constexpr std::size_t longestList = 8;
constexpr qsizetype longestTip = 400;

std::string_view meaningOf(NodeKind kind) {
    switch (kind) {
    case NodeKind::Resource:
        return "The free units of a resource";
    case NodeKind::Monitor:
        return "A monitor: one token for operations that conflict";
    case NodeKind::Start:
        return "Batches that have not started";
    case NodeKind::Waiting:
        return "Batches between two steps";
    case NodeKind::Precedence:
        return "A precedence";
    case NodeKind::Running:
        return "Batches in an operation";
    case NodeKind::Finished:
        return "Batches that are done";
    case NodeKind::Operation:
        return "An operation";
    case NodeKind::Move:
        return "A batch leaving its unit";
    case NodeKind::End:
        return "The end of an operation";
    case NodeKind::Gate:
        return "A split, a join, or taking or freeing a held unit";
    case NodeKind::Changeover:
        return "A changeover";
    case NodeKind::Downtime:
        return "Downtime";
    }
    return {};
}

/// `2 × `, or nothing for 1.
std::string factorOf(const Arc& arc) {
    if (!arc.expression.empty()) {
        return "(" + arc.expression + ") × ";
    }
    const std::string factor = arc.quantity ? levelText(*arc.quantity) : std::to_string(arc.weight);
    return factor == "1" ? "" : factor + " × ";
}

/// One overload for each kind of selection.
class Describer {
public:
    explicit Describer(const Document& document)
        : document_(document), contents_(*document.contents()), plant_(contents_.plant()),
          net_(contents_.net()), checked_(document.schedule()) {}

    Description operator()(std::monostate /*nothing*/) const {
        Description text{contents_.source.name, kindTextOf(contents_)};
        text.facts = figuresOf(document_);
        if (const Result* result = document_.found()) {
            text.add("Warnings", join(result->warnings, "\n"));
        }
        addSizes(text, contents_);
        if (plant_ != nullptr) {
            text.add("Orders", std::to_string(plant_->orders.size()));
            text.add("Resources", std::to_string(plant_->resources.size()));
        }
        if (net_ != nullptr) {
            text.add("Places", std::to_string(net_->places.size()));
            text.add("Transitions", std::to_string(net_->transitions.size()));
            text.add("Durations", net_->durations == DurationRule::Enabling ? "enabling" : "");
        }
        if (const auto& structure = document_.study().structure(); structure && plant_ == nullptr) {
            text.add("Class", narrowestOf(structure->classes));
        }
        if (const auto& explored = document_.study().explored();
            explored && plant_ == nullptr && !net_->transitions.empty()) {
            for (const auto& [question, finding] : findingsOf(explored->behaviour)) {
                text.add(capitalised(question), std::string(nameOf(finding->answer)));
            }
        }
        if (plant_ != nullptr && !contents_.model->conflicts()->cliques.empty()) {
            text.add("Monitors",
                     std::to_string(contents_.model->conflicts()->cliques.size()) +
                         (contents_.options.monitors == MonitorRule::Held ? "" : ", self-loops"));
        }
        if (!contents_.problems.empty()) {
            text.add("Problems", std::to_string(contents_.problems.size()));
        }
        return text;
    }

    Description operator()(OperationId id) const {
        const ScheduledOperation& operation = checked_->schedule.operations[indexOf(id)];
        const Step& step = plant_->items[operation.item].steps[operation.step];
        Description text{titleOf(operation),
                         step.description.empty() ? "Operation" : step.description};
        addBatches(text, operation);
        text.add("Copy", operation.copy > 1 ? std::to_string(operation.copy) : "");
        addPeriod(text, contents_, operation.start, operation.end);
        text.add("Uses", describe(*plant_, operation.resources));
        text.add("Needs", statesOf(*plant_, step));
        text.add("Then waits", step.maxWait ? "at most " + time(*step.maxWait) : "");
        return text;
    }

    Description operator()(const SpanRef& ref) const {
        const Span& span = checked_->usages[ref.resource].spans[ref.index];
        Description text{plant_->resources[ref.resource].name,
                         std::string(captionOf(span.activity))};
        if (span.operation) {
            const ScheduledOperation& operation = checked_->schedule.operations[*span.operation];
            text.add(span.activity == Activity::Blocked ? "After" : "Before", titleOf(operation));
            addBatches(text, operation);
        }
        addPeriod(text, contents_, span.start, span.end);
        return text;
    }

    Description operator()(FiringId id) const {
        return describeFiring(contents_, document_.outcome()->result, id);
    }

    Description operator()(PlaceId id) const {
        const Place& place = net_->places[id];
        Description text{place.name, place.level ? "Continuous place" : "Place"};
        if (const PlantNet* plantNet = contents_.plantNet()) {
            addRole(text, plantNet->places[id]);
        }
        addOrigin(text, contents_, id);
        if (place.level) {
            text.add("Initial level", levelText(*place.level));
        } else {
            text.add("Tokens", place.tokens.count() > 0 ? place.tokens.toString() : "0");
        }
        text.add("Goal",
                 place.goal ? (place.goalIsMinimum ? "at least " : "") + std::to_string(*place.goal)
                            : "");
        text.add("Capacity", place.capacity ? std::to_string(*place.capacity) : "");
        text.add("Least wait", place.minWait > Time() ? time(place.minWait) : "");
        text.add("Longest wait", place.maxWait ? time(*place.maxWait) : "");
        text.add("Weight", place.weight != 0 ? quantityText(place.weight) : "");
        addCourseOf(text, id);
        return text;
    }

    Description operator()(TransitionId id) const {
        const Transition& transition = net_->transitions[id];
        Description text{transition.name,
                         transition.rates ? "Continuous transition" : "Transition"};
        if (const PlantNet* plantNet = contents_.plantNet()) {
            addRole(text, plantNet->transitions[id]);
        }
        addOrigin(text, contents_, id);
        addWork(text, contents_, transition);
        text.add("Takes", placesOf(id, ArcKind::Input));
        text.add("Gives", placesOf(id, ArcKind::Output));
        text.add("Inhibited by", placesOf(id, ArcKind::Inhibitor));
        if (transition.rates) {
            addCourseOf(text, id);
        } else if (const Result* result = document_.found()) {
            text.add("Firings",
                     std::to_string(std::ranges::count(result->firings, id, &Firing::transition)));
        }
        return text;
    }

    Description operator()(ResourceId id) const {
        const Resource& resource = plant_->resources[id];
        Description text{resource.name,
                         resource.description.empty() ? "Resource" : resource.description};
        addStates(text, document_, id);
        if (!contents_.ordinary[id]) {
            return text;
        }
        text.add("Capacity", std::to_string(resource.capacity));
        if (checked_ != nullptr) {
            const Usage& usage = checked_->usages[id];
            for (const auto& [name, spent] :
                 {std::pair("Busy", usage.busy), std::pair("Blocked", usage.blocked),
                  std::pair("Changeover", usage.changeover), std::pair("Down", usage.down),
                  std::pair("Idle", usage.idle)}) {
                text.add(name, withUnit(document_, rounded(spent.toDouble())));
            }
        }
        return text;
    }

    Description operator()(OrderId id) const {
        const Order& order = plant_->orders[id];
        Description text{order.name, "Order"};
        text.add("Product", plant_->items[order.item].name);
        text.add("Batches", std::to_string(order.quantity));
        text.add("Release", moment(order.release));
        text.add("Due", order.due ? moment(*order.due) : "");
        text.add("Weight", fmt::format("{}", order.weight));
        if (checked_ != nullptr) {
            const Time late = tardinessOf(order, checked_->completions[id]);
            text.add("Completion", moment(checked_->completions[id]));
            text.add("Late by", late > Time() ? time(late) : "");
        }
        return text;
    }

    Description operator()(InvariantId id) const {
        const Invariant& invariant = document_.verification()->invariants[indexOf(id)];
        Description text{invariant.subject.empty() ? fmt::format("Invariant {}", indexOf(id) + 1)
                                                   : capitalised(invariant.subject),
                         "P-invariant"};
        text.add("Token sum", invariant.sum);
        text.add("Expected", invariant.expected);
        text.add("Places", std::to_string(invariant.weights.size()));
        text.add("Equation", equationOf(*net_, invariant));
        return text;
    }

    Description operator()(const NodeSet& set) const {
        Description text{set.title, set.kind};
        for (const auto& [name, value] : set.facts) {
            text.add(name, value);
        }
        return text;
    }

    Description operator()(TriangleId id) const { return describeTriangle(document_, id); }
    Description operator()(ConflictId id) const { return describeConflict(document_, id); }
    Description operator()(CliqueId id) const { return describeClique(document_, id); }

    Description operator()(const CellRef& cell) const {
        Description text{cell.row > 0 ? fmt::format("Row {}", cell.row) : "Whole table",
                         "Table " + cell.table};
        for (const Problem& problem : contents_.problems) {
            if (problem.table == cell.table && problem.row == cell.row) {
                text.add(problem.severity == Severity::Error ? "Error" : "Warning",
                         problem.cause + " " + problem.remedy);
            }
        }
        if (const Table* table = findTable(*contents_.tables(), cell.table)) {
            const auto row = std::ranges::find(table->rows, cell.row, &Table::Row::number);
            for (std::size_t i = 0; row != table->rows.end() && i < row->cells.size(); ++i) {
                text.add(table->columns[i], row->cells[i]);
            }
        }
        addCourseOf(text, CellRef{cell.table, cell.row});
        return text;
    }

private:
    std::string time(Time value) const { return lengthText(contents_, value); }
    std::string moment(Time value) const { return momentText(contents_, value); }

    void addCourseOf(Description& text, const Selection& subject) const {
        if (const Result* result = document_.found()) {
            addCourse(text, contents_, *result, subject);
        }
    }

    std::string titleOf(const ScheduledOperation& operation) const {
        const Item& item = plant_->items[operation.item];
        return item.name + " " + item.steps[operation.step].name;
    }

    void addBatches(Description& text, const ScheduledOperation& operation) const {
        text.add("Order", plant_->orders[operation.order].name);
        text.add(operation.batches.size() == 1 ? "Batch" : "Batches", batchesOf(operation));
    }

    void addRole(Description& text, const NodeRole& role) const {
        const bool isOperation = role.kind == NodeKind::Operation;
        const std::string told =
            isOperation ? plant_->items[*role.item].steps[*role.step].description : "";
        text.add("Stands for", told.empty() ? std::string(meaningOf(role.kind)) : told);
        text.add("Resource", role.resource ? plant_->resources[*role.resource].name : "");
        text.add("Order", role.order ? plant_->orders[*role.order].name : "");
        text.add("Item", role.item ? plant_->items[*role.item].name : "");
        text.add("Needs",
                 isOperation ? statesOf(*plant_, stepAt(*plant_, {*role.item, *role.step})) : "");
        if (role.clique) {
            addClique(text, contents_, *role.clique);
        }
    }

    std::string placesOf(TransitionId transition, ArcKind kind) const {
        std::string list;
        std::size_t count = 0;
        for (const Arc& arc : net_->arcs) {
            if (arc.transition == transition && arc.kind == kind && ++count <= longestList) {
                list += fmt::format("{}{}{}", count > 1 ? "\n" : "", factorOf(arc),
                                    net_->places[arc.place].name);
            }
        }
        return count > longestList ? fmt::format("{}\nand {} more", list, count - longestList)
                                   : list;
    }

    const Document& document_;
    const Contents& contents_;
    const Plant* plant_;
    const Net* net_;
    const CheckedSchedule* checked_;
};

QString tipText(const std::string& text) {
    const QString whole = qt(text);
    const QString shown = whole.size() > longestTip ? whole.left(longestTip) + "…" : whole;
    return shown.toHtmlEscaped().replace('\n', "<br>");
}

} // namespace

void Description::add(std::string name, std::string value) {
    if (!value.empty()) {
        facts.push_back({std::move(name), std::move(value)});
    }
}

Description descriptionOf(const Document& document, const Selection& selection) {
    return document.contents() ? std::visit(Describer(document), selection) : Description();
}

QString tooltipOf(const Document& document, const Selection& selection) {
    const std::string reason = reasonFor(document, selection).text;
    return tooltipOf(descriptionOf(document, selection)) +
           (reason.empty() ? "" : "<p>" + tipText(reason) + "</p>");
}

QString tooltipOf(const Description& text) {
    QString html = "<b>" + tipText(text.title) + "</b><br>" + tipText(text.kind) + "<table>";
    for (const auto& [name, value] : text.facts) {
        html += "<tr><td style='white-space:pre'>" + tipText(name) + "  </td><td>" +
                tipText(value) + "</td></tr>";
    }
    return html + "</table>";
}

std::string withUnit(const Document& document, const std::string& figure) {
    const std::string unit = timeUnitOf(*document.contents());
    return unit.empty() ? figure : figure + " " + unit;
}

} // namespace batchnet::ui

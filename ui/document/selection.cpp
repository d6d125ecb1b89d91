#include "ui/document/selection.hpp"

#include "core/plant/table_editing.hpp"
#include "ui/document/document.hpp"
#include "ui/document/origins.hpp"

#include <algorithm>

namespace batchnet::ui {
namespace {

/// Follows a selection to its counterparts, with one overload for each kind.
class Linker {
public:
    explicit Linker(const Document& document)
        : document_(document), plant_(document.contents()->plant()),
          plantNet_(document.contents()->plantNet()), checked_(document.schedule()) {}

    Highlight highlight;

    void operator()(std::monostate /*nothing*/) {}

    void operator()(OperationId id) {
        const ScheduledOperation& chosen = checked_->schedule.operations[indexOf(id)];
        if (const auto transition = document_.outcome()->transitions[indexOf(id)]) {
            highlight.transitions.insert(*transition);
        }
        lightRecipeRow(chosen.item, chosen.step);
        highlight.rows.insert({chosen.item, chosen.step});
        lightOperations([&](const ScheduledOperation& other, std::size_t) {
            return other.order == chosen.order &&
                   std::ranges::find_first_of(other.batches, chosen.batches) != other.batches.end();
        });
    }

    void operator()(const SpanRef& ref) {
        const Span& span = checked_->usages[ref.resource].spans[ref.index];
        if (span.activity == Activity::Blocked && span.operation) {
            (*this)(static_cast<OperationId>(*span.operation));
            return;
        }
        highlight.resources.insert(ref.resource);
        const NodeKind kind =
            span.activity == Activity::Down ? NodeKind::Downtime : NodeKind::Changeover;
        lightNodes([&](const NodeRole& role) {
            return role.kind == kind && role.resource == ref.resource;
        });
    }

    void operator()(FiringId id) {
        const Firing& firing = document_.outcome()->result.firings[indexOf(id)];
        lightTransition(firing.transition, [&](const ScheduledOperation& operation) {
            return operation.start == firing.start;
        });
    }

    void operator()(PlaceId id) {
        highlight.places.insert(id);
        if (plantNet_ == nullptr) {
            return;
        }
        const NodeRole& role = plantNet_->places[id];
        if (role.kind == NodeKind::Resource) {
            (*this)(*role.resource);
        } else if (role.clique) {
            (*this)(*role.clique);
        } else {
            lightRowOf(role);
        }
    }

    void operator()(TransitionId id) {
        lightTransition(id, [](const ScheduledOperation&) { return true; });
    }

    void operator()(TriangleId id) {
        const RecipeRow row = document_.diagrams()->diagram.operations[id].row;
        lightRows({row});
        lightRecipeRow(row.item, row.step);
    }

    void operator()(ConflictId id) {
        const OperationDiagram& diagram = document_.diagrams()->diagram;
        lightRows({diagram.operations[diagram.conflicts[id].first].row,
                   diagram.operations[diagram.conflicts[id].second].row});
        for (const ConflictReason& reason : reasonsOf(*plant_, diagram, id)) {
            highlight.resources.insert(reason.resource);
        }
    }

    void operator()(CliqueId id) {
        const std::vector<RecipeRow> rows = document_.contents()->rowsOf(id);
        highlight.clique = id;
        highlight.rows.insert(rows.begin(), rows.end());
        lightBarsOfRows();
        // Not its transitions, whose other arcs would drown the monitor's own.
        lightNodes([&](const NodeRole& role) { return role.clique == id; });
        const std::vector<ResourceId> contested = contestedBy(*plant_, rows);
        highlight.resources.insert(contested.begin(), contested.end());
    }

    void operator()(ResourceId id) {
        if (const std::vector<int> rows = resourceRows(); indexOf(id) < rows.size()) {
            highlight.cell = {"resources", rows[indexOf(id)]};
        }
        lightNodes([&](const NodeRole& role) {
            return role.kind == NodeKind::Resource && role.resource == id;
        });
        const auto needsState = [&](RecipeRow row) {
            return std::ranges::count(stepAt(*plant_, row).states, id, &StateNeed::resource) > 0;
        };
        highlight.resources.insert(id);
        highlight.rows = rowsWhere([&](const Step& step) { return involves(step, id); });
        lightTransitions([&](const NodeRole& role) {
            return role.kind == NodeKind::Operation && needsState({*role.item, *role.step});
        });
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return std::ranges::count(operation.resources, id, &Demand::resource) > 0 ||
                   needsState({operation.item, operation.step});
        });
    }

    void operator()(OrderId id) {
        highlight.cell = {"orders", plant_->orders[id].row};
        lightNodes([&](const NodeRole& role) { return role.order == id; });
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return operation.order == id;
        });
        for (const TransitionId transition : highlight.transitions) {
            lightTriangleOf(plantNet_->transitions[transition]);
        }
    }

    void operator()(InvariantId id) {
        for (const auto& term : document_.verification()->invariants[indexOf(id)].weights) {
            highlight.places.insert(term.first);
            if (plantNet_ != nullptr && plantNet_->places[term.first].clique) {
                (*this)(*plantNet_->places[term.first].clique);
            }
        }
    }

    void operator()(const NodeSet& set) {
        highlight.places.insert(set.places.begin(), set.places.end());
        highlight.transitions.insert(set.transitions.begin(), set.transitions.end());
    }

    void operator()(const CellRef& cell) {
        if (plant_ != nullptr && cell.row > 0) {
            if (cell.table == "recipes") {
                lightRows(rowsWhere([&](const Step& step) { return step.row == cell.row; }));
            } else if (cell.table == "orders") {
                linkOrderRow(cell.row);
            } else if (cell.table == "resources") {
                linkResourceRow(cell.row);
            }
        }
        highlight.cell = cell;
    }

private:
    std::set<RecipeRow> rowsWhere(const auto& matches) const {
        std::set<RecipeRow> rows;
        for (const ItemId item : plant_->items.ids()) {
            for (const StepId step : plant_->items[item].steps.ids()) {
                if (matches(stepAt(*plant_, {item, step}))) {
                    rows.insert({item, step});
                }
            }
        }
        return rows;
    }

    void lightRows(std::set<RecipeRow> rows) {
        highlight.rows = std::move(rows);
        lightTransitions([&](const NodeRole& role) {
            return role.item && role.step && highlight.rows.contains({*role.item, *role.step});
        });
        lightBarsOfRows();
    }

    void lightBarsOfRows() {
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return highlight.rows.contains({operation.item, operation.step});
        });
    }

    /// With those of its bars that match.
    void lightTransition(TransitionId id, const auto& matches) {
        highlight.transitions.insert(id);
        if (plantNet_ != nullptr) {
            lightRowOf(plantNet_->transitions[id]);
            lightTriangleOf(plantNet_->transitions[id]);
            lightOperations([&](const ScheduledOperation& operation, std::size_t index) {
                return document_.outcome()->transitions[index] == id && matches(operation);
            });
        }
    }

    void lightTriangleOf(const NodeRole& role) {
        if (role.item && role.step) {
            highlight.rows.insert({*role.item, *role.step});
        }
    }

    void linkOrderRow(int row) {
        for (const OrderId order : plant_->orders.ids()) {
            if (plant_->orders[order].row == row) {
                (*this)(order);
            }
        }
    }

    /// Valid tables give one resource for each row that is not blank.
    std::vector<int> resourceRows() const {
        std::vector<int> numbers;
        for (const Table::Row& row :
             findTable(*document_.contents()->tables(), "resources")->rows) {
            if (!isBlankRow(row)) {
                numbers.push_back(row.number);
            }
        }
        return numbers;
    }

    void linkResourceRow(int row) {
        const std::vector<int> rows = resourceRows();
        const auto index = std::ranges::find(rows, row) - rows.begin();
        if (index < std::ssize(plant_->resources)) {
            (*this)(static_cast<ResourceId>(index));
        }
    }

    void lightRecipeRow(ItemId item, StepId step) {
        if (const int row = plant_->items[item].steps[step].row; row > 0) {
            highlight.cell = {"recipes", row};
        }
    }

    void lightRowOf(const NodeRole& role) {
        if (role.item && role.step) {
            lightRecipeRow(*role.item, *role.step);
        } else if (role.order) {
            highlight.cell = {"orders", plant_->orders[*role.order].row};
        }
    }

    template <typename Id>
    static void light(const IdVector<Id, NodeRole>& roles, std::set<Id>& lit, const auto& matches) {
        for (const Id id : roles.ids()) {
            if (matches(roles[id])) {
                lit.insert(id);
            }
        }
    }

    void lightTransitions(const auto& matches) {
        if (plantNet_ != nullptr) {
            light(plantNet_->transitions, highlight.transitions, matches);
        }
    }

    void lightNodes(const auto& matches) {
        lightTransitions(matches);
        if (plantNet_ != nullptr) {
            light(plantNet_->places, highlight.places, matches);
        }
    }

    void lightOperations(const auto& matches) {
        if (checked_ == nullptr) {
            return;
        }
        const auto& operations = checked_->schedule.operations;
        for (std::size_t index = 0; index < operations.size(); ++index) {
            if (matches(operations[index], index)) {
                highlight.operations.insert(static_cast<OperationId>(index));
            }
        }
    }

    const Document& document_;
    const Plant* plant_;
    const PlantNet* plantNet_;
    const CheckedSchedule* checked_;
};

} // namespace

Highlight highlightOf(const Document& document, const Selection& selection) {
    if (!document.contents()) {
        return {};
    }
    Linker linker(document);
    std::visit(linker, selection);
    linkOrigins(*document.contents(), selection, linker.highlight);
    return std::move(linker.highlight);
}

} // namespace batchnet::ui

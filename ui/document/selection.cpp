#include "ui/document/selection.hpp"

#include "ui/document/document.hpp"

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
        const NodeKind kind =
            span.activity == Activity::Down ? NodeKind::Downtime : NodeKind::Changeover;
        lightNodes([&](const NodeRole& role) {
            return role.kind == kind && role.resource == ref.resource;
        });
    }

    void operator()(FiringId id) {
        highlight.transitions.insert(document_.outcome()->result.firings[indexOf(id)].transition);
    }

    void operator()(PlaceId id) {
        highlight.places.insert(id);
        if (plantNet_ == nullptr) {
            return;
        }
        const NodeRole& role = plantNet_->places[id];
        if (role.kind == NodeKind::Resource) {
            (*this)(*role.resource);
        } else {
            lightRowOf(role);
        }
    }

    void operator()(TransitionId id) {
        highlight.transitions.insert(id);
        if (plantNet_ != nullptr) {
            lightRowOf(plantNet_->transitions[id]);
            lightOperations([&](const ScheduledOperation&, std::size_t index) {
                return document_.outcome()->transitions[index] == id;
            });
        }
    }

    void operator()(ResourceId id) {
        // Valid tables give one resource for each row.
        const Table& table = *findTable(*document_.contents()->tables(), "resources");
        if (indexOf(id) < table.rows.size()) {
            highlight.cell = {table.name, table.rows[indexOf(id)].number};
        }
        lightNodes([&](const NodeRole& role) {
            return role.kind == NodeKind::Resource && role.resource == id;
        });
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return std::ranges::count(operation.resources, id, &Demand::resource) > 0;
        });
    }

    void operator()(OrderId id) {
        highlight.cell = {"orders", plant_->orders[id].row};
        lightNodes([&](const NodeRole& role) { return role.order == id; });
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return operation.order == id;
        });
    }

    void operator()(InvariantId id) {
        for (const auto& term : document_.verification()->invariants[indexOf(id)].weights) {
            highlight.places.insert(term.first);
        }
    }

    void operator()(const CellRef& cell) {
        if (plant_ != nullptr && cell.row > 0) {
            if (cell.table == "recipes") {
                linkRecipeRow(cell.row);
            } else if (cell.table == "orders") {
                linkOrderRow(cell.row);
            } else if (cell.table == "resources") {
                linkResourceRow(cell.row);
            }
        }
        highlight.cell = cell;
    }

private:
    void linkRecipeRow(int row) {
        const auto inRow = [&](ItemId item, StepId step) {
            return plant_->items[item].steps[step].row == row;
        };
        lightTransitions([&](const NodeRole& role) {
            return role.item && role.step && inRow(*role.item, *role.step);
        });
        lightOperations([&](const ScheduledOperation& operation, std::size_t) {
            return inRow(operation.item, operation.step);
        });
    }

    void linkOrderRow(int row) {
        for (const OrderId order : plant_->orders.ids()) {
            if (plant_->orders[order].row == row) {
                (*this)(order);
            }
        }
    }

    void linkResourceRow(int row) {
        const auto& rows = findTable(*document_.contents()->tables(), "resources")->rows;
        const auto index = std::ranges::find(rows, row, &Table::Row::number) - rows.begin();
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

bool isBar(const Selection& selection) {
    return std::holds_alternative<OperationId>(selection) ||
           std::holds_alternative<SpanRef>(selection) ||
           std::holds_alternative<FiringId>(selection);
}

Highlight highlightOf(const Document& document, const Selection& selection) {
    if (!document.contents()) {
        return {};
    }
    Linker linker(document);
    std::visit(linker, selection);
    return std::move(linker.highlight);
}

} // namespace batchnet::ui

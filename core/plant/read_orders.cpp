// Reads the `orders` table.
#include "core/plant/draft.hpp"

#include "core/base/text.hpp"

namespace batchnet {

void readOrders(PlantDraft& draft) {
    if (draft.orders.hasHeader() && draft.orders.rows().empty()) {
        draft.orders.warn(0, "", {"There are no orders.", "Add a row for each thing to make."});
    }
    FirstRows<std::string> names;
    for (const RowReader& row : draft.orders.rows()) {
        Order order{.name = row.required("order"), .row = row.number()};
        if (const auto first = names.add(order.name, row); first && !order.name.empty()) {
            row.error("order", repeated("The order " + inQuotes(order.name), *first,
                                        "Give each order its own name."));
        }
        const std::optional<ItemId> item = row.resolve("item", draft.itemNames);
        order.quantity = row.read("quantity", parseBatches).value_or(0);
        order.release = readMoment(draft, row, "release").value_or(Time());
        order.due = readMoment(draft, row, "due");
        if (order.release < Time()) {
            row.warn("release", {beforeStart(draft, row, "release") + ", and counts as the start.",
                                 "To begin sooner, make the start earlier."});
            order.release = Time();
        }
        if (order.due && *order.due < Time()) {
            row.error("due", {beforeStart(draft, row, "due") + ".",
                              "Correct it, or make the start earlier. A date without a time "
                              "means 00:00."});
        }
        order.weight = row.read("weight", parseWeight).value_or(1);
        if (item) {
            order.item = *item;
            draft.plant.orders.add(std::move(order));
        }
    }
}

} // namespace batchnet

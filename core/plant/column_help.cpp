#include "core/plant/column_help.hpp"

#include <algorithm>
#include <array>

namespace batchnet {
namespace {

struct HelpLine {
    std::string_view table;
    std::string_view column;
    std::string_view text;
};

constexpr auto helpLines = std::to_array<HelpLine>({
    {"resources", "", "The units, tanks, valves and crews."},
    {"resources", "resource", "Its name."},
    {"resources", "capacity", "How many there are of it. Empty means 1."},
    {"resources", "states", "For a valve or tank, what it can be: open/closed."},
    {"recipes", "", "How each item is made: its operations, in the order of the rows."},
    {"recipes", "item", "What is made. It may be named on its first row only."},
    {"recipes", "operation", "A name that is unique within the item."},
    {"recipes", "duration", "90, 90 min, 1.5 h or 1:30; or one for each alternative: 45/60."},
    {"recipes", "resources",
     "A, B takes both. A/B takes either. 2 x A takes two. [T]A is held from the first operation "
     "that names the label T to the last."},
    {"recipes", "states", "What it needs of valves and tanks: v1=open, u5=empty."},
    {"recipes", "lot", "How many batches it serves at once. Empty means 1."},
    {"recipes", "storage",
     "What follows it. UIS or empty: unlimited storage. NIS: the batch stays in its unit. ZW: no "
     "wait."},
    {"recipes", "max_wait", "The longest wait before the batch's next operation."},
    {"bom", "", "Formulas: the sub-items that an item is made of."},
    {"bom", "item", "The item that has the formula."},
    {"bom", "sub_item", "Made before the item. Without a recipe, it is a raw material."},
    {"bom", "quantity", "Batches of the sub-item for one of the item. Empty means 1."},
    {"precedences", "", "Which sub-item of a formula must come before another."},
    {"precedences", "item", "The item that has the formula."},
    {"precedences", "before_item", "The sub-item that comes first."},
    {"precedences", "before_operation", "Its operation that must end. Empty means all."},
    {"precedences", "after_item", "The sub-item that waits."},
    {"precedences", "after_operation", "Its operation that waits. Empty means all."},
    {"precedences", "max_wait", "The longest wait between the two."},
    {"orders", "", "What to make, and when."},
    {"orders", "order", "A name or number that is unique."},
    {"orders", "item", "What to make."},
    {"orders", "quantity", "How many batches."},
    {"orders", "release", "The earliest start: a date, or the time since the start."},
    {"orders", "due", "When it should be complete: a date, or the time since the start."},
    {"orders", "weight", "How much it counts against other orders. Empty means 1."},
    {"changeovers", "", "The cleaning or set-up between two items on a unit."},
    {"changeovers", "resource", "A unit of capacity 1."},
    {"changeovers", "from", "The item before, or * for any other."},
    {"changeovers", "to", "The item after, or * for any other."},
    {"changeovers", "duration", "The least gap between the two."},
    {"downtime", "", "When a resource cannot be used."},
    {"downtime", "resource", "The resource that is down."},
    {"downtime", "start", "From this date, or time since the start."},
    {"downtime", "end", "Until this date, or time since the start."},
    {"downtime", "repeat", "From one start to the next: 24 h, daily, weekly. Empty means once."},
    {"downtime", "until", "No repeat starts at or after this. Empty means for the whole schedule."},
    {"states", "", "The materials: feeds, intermediates and products."},
    {"states", "state", "Its name."},
    {"states", "stock", "How much there is at first, or unlimited. Empty means 0."},
    {"states", "capacity", "The most that can be stored. Empty means no limit."},
    {"states", "demand", "How much there must be at the end. Empty means 0."},
    {"tasks", "", "The processing steps, with a row for each resource that can run one."},
    {"tasks", "task", "Its name. Repeat it for another resource or batch size."},
    {"tasks", "resource", "The unit that runs it, one batch at a time."},
    {"tasks", "batch_size", "The amount in one batch."},
    {"tasks", "duration", "How long a batch takes."},
    {"tasks", "cost", "What each batch costs. Empty means 0."},
    {"arcs", "", "What each task takes and gives."},
    {"arcs", "from", "A state, a place or a task."},
    {"arcs", "to", "A task, after a state or a place; a state or a place, after a task."},
    {"arcs", "fraction", "The state's share of the batch, such as 0.4 or 1/3. Empty means 1."},
    {"places", "", "Limits on the wait between one task's end and another's start."},
    {"places", "place", "Its name."},
    {"places", "min_wait", "The least wait. Empty means 0."},
    {"places", "max_wait", "The longest wait. Empty means no limit."},
    {"places", "tokens", "1 if a task may follow it at the start. Empty means 0."},
    {"equipment", "", "What it costs to use the resources."},
    {"equipment", "resource", "A resource of the tasks table."},
    {"equipment", "rate", "The cost of each unit of time for which it is busy."},
    {"units", "", "The units that work in batches."},
    {"units", "unit", "Its name."},
    {"units", "size", "The amount in one batch."},
    {"units", "min_cycle", "The least time that a batch takes."},
    {"units", "max_cycle", "The longest that a batch may stay. Empty means no limit."},
    {"units", "feed", "Where its batches come from. Empty means from outside the line."},
    {"units", "destination", "Where its batches go. Empty means out of the line."},
    {"tanks", "", "The tanks between units and stages."},
    {"tanks", "tank", "Its name."},
    {"tanks", "min_level", "The least that it must hold. Empty means 0."},
    {"tanks", "max_level", "The most that it can hold."},
    {"tanks", "initial_level", "What it holds at first."},
    {"stages", "", "The stages that flow without a break."},
    {"stages", "stage", "Its name."},
    {"stages", "from", "The tank that it drains. Empty means from outside the line."},
    {"stages", "to", "The tank that it fills. Empty means out of the line."},
    {"stages", "min_rate", "The least flow in each unit of time. Empty means 0."},
    {"stages", "max_rate", "The greatest flow in each unit of time."},
    {"settings", "", "The unit of time, and the date at which the schedule begins."},
    {"settings", "setting", "time_unit, start, date_order or, for a line, horizon."},
    {"settings", "value",
     "For time_unit: s, min, h or d. For start: a date and time. For date_order: dmy or mdy."},
});

} // namespace

std::string_view helpOn(std::string_view table, std::string_view column) {
    if (column == "description") {
        return "Any remark.";
    }
    const auto* line = std::ranges::find_if(helpLines, [&](const HelpLine& each) {
        return each.table == table && each.column == column;
    });
    return line == helpLines.end() ? "" : line->text;
}

bool isRequiredTable(std::string_view table) {
    return table == "resources" || table == "recipes" || table == "orders";
}

} // namespace batchnet

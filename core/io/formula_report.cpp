#include "core/io/formula_report.hpp"

#include "core/io/text_table.hpp"
#include "core/plant/formula_tree.hpp"

#include <fmt/core.h>

#include <cmath>

namespace batchnet {

Report formulasReport(const Plant& plant) {
    constexpr auto right = TextTable::Align::Number;
    const auto figure = [](double value) {
        return fmt::format("{}", std::round(value * 1e3) / 1e3);
    };
    const FormulaTree tree = formulaTreeOf(plant);

    TextTable nodes({{"Item"},
                     {"Quantity", right},
                     {"For a batch", right},
                     {"For the orders", right},
                     {"Work for a batch", right}});
    std::vector<json::Text> nodeObjects;
    for (const FormulaTree::Node& node : tree.nodes) {
        const std::string& name = plant.items[node.item].name;
        nodes.add({std::string(2 * static_cast<std::size_t>(node.depth), ' ') + name,
                   node.formula ? figure(node.quantity) : "", figure(node.perBatch),
                   figure(node.ordered), figure(node.work)});
        nodeObjects.push_back(json::object({{"item", json::string(name)},
                                            {"depth", std::to_string(node.depth)},
                                            {"quantity", json::number(node.quantity)},
                                            {"per_batch", json::number(node.perBatch)},
                                            {"ordered", json::number(node.ordered)},
                                            {"work", json::number(node.work)}}));
    }
    TextTable totals({{"Item"}, {"For the orders", right}, {"Work", right}});
    std::vector<json::Text> totalObjects;
    for (const FormulaTree::Total& total : tree.totals) {
        const std::string& name = plant.items[total.item].name;
        totals.add({name, figure(total.ordered), figure(total.work)});
        totalObjects.push_back(json::object({{"item", json::string(name)},
                                             {"ordered", json::number(total.ordered)},
                                             {"work", json::number(total.work)}}));
    }
    return {fmt::format(
                "Formulas\n{}{}\nTotals\n{}\n", tree.nodes.empty() ? "None.\n" : nodes.toString(),
                tree.isCut ? "The tree is cut, because it is too large.\n" : "", totals.toString()),
            {{"formulas", json::longList(nodeObjects)},
             {"formulas_complete", json::boolean(!tree.isCut)},
             {"item_totals", json::longList(totalObjects)}}};
}

} // namespace batchnet

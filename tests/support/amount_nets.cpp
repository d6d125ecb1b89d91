#include "tests/support/amount_nets.hpp"

#include "core/io/source.hpp"
#include "tests/support/paths.hpp"

namespace batchnet::test {

void vary(Net& net, std::string_view transition, Amount amount,
          const std::vector<std::string>& weights) {
    const TransitionId id = transitionNamed(net, transition);
    net.transitions[id].amount = std::move(amount);
    auto weight = weights.begin();
    for (Arc& arc : net.arcs) {
        if (arc.transition == id && weight != weights.end()) {
            arc.expression = *weight++;
        }
    }
}

Net syrupNet() {
    Net net = netOf("raw = 10\npot = 1\nsyrup = 0 goal 4\nboil 0: raw pot -> syrup pot");
    net.places[placeNamed(net, "syrup")].goalIsMinimum = true;
    net.tokenSize = 50;
    net.tokenUnit = "ml";
    vary(net, "boil", {.least = 2, .most = 6, .duration = "3 + n^2 / 10"}, {"n", "", "n / 2"});
    return net;
}

Net stillNet(std::string_view table) {
    const std::string name = "distillation-" + std::string(table) + ".plant";
    return std::get<Net>(readSource(sourceDir() / "plants" / name).content);
}

} // namespace batchnet::test

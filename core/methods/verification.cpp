#include "core/methods/verification.hpp"

#include "core/modelling/line_net.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

/// Each tank's level and free space must add up to what is between its limits.
void confirmTanks(const Line& line, const LineNet& lineNet, Verification& verification) {
    const Net& net = lineNet.compiled.net;
    for (const TankId id : line.tanks.ids()) {
        const Tank& tank = line.tanks[id];
        const TankPlaces places = lineNet.tanks[id];
        IdVector<TransitionId, double> changes(net.transitions.size());
        for (const Arc& arc : net.arcs) {
            if (arc.place == places.level || arc.place == places.space) {
                changes[arc.transition] +=
                    arc.kind == ArcKind::Input ? -quantityOf(arc) : quantityOf(arc);
            }
        }
        const double sum = *net.places[places.level].level + *net.places[places.space].level;
        ++verification.expectedCount;
        if (std::abs(sum - (tank.maxLevel - tank.minLevel)) > 5e-7 ||
            std::ranges::any_of(changes, [](double change) { return change != 0; })) {
            verification.failures.push_back(
                fmt::format("The level and the free space of tank {} do not always add up to {}.",
                            tank.name, levelText(tank.maxLevel - tank.minLevel)));
        }
    }
}

} // namespace

Verification verify(const Model& model, const Budget& budget) {
    if (model.plant() != nullptr) {
        return verify(*model.plant(), *model.plantNet(), budget);
    }
    if (model.compiled() != nullptr) {
        Verification verification = verify(*model.compiled(), budget);
        if (model.line() != nullptr) {
            confirmTanks(*model.line(), *model.lineNet(), verification);
        }
        return verification;
    }
    return verify(*model.ordinaryNet(), budget);
}

} // namespace batchnet

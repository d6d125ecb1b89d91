#include "ui/start/examples.hpp"

#include <array>

namespace batchnet::ui {
namespace {

constexpr auto plants = std::to_array<Example>({
    {"dortmund", "Dortmund", "Two products share three reactors, after Gradišar and Mušič."},
    {"dairy", "Dairy", "Yoghurt with cleaning, downtime, a crew, waiting limits and due dates."},
    {"chemical", "Chemical plant",
     "Two jobs conflict over the states of valves and tanks, after Zhou et al."},
    {"assembly", "Assembly", "Nested formulas with quantities, and alternative sets of resources."},
    {"week-multiproduct", "Multiproduct week",
     "Eight products pass the same stages, with changeovers between them."},
    {"week-multipurpose", "Multipurpose week",
     "Eight products, each with its own route and its own waiting limits."},
    {"week-formula", "Formula week",
     "Ingredients meet in held kettles, and products are shipped in lots."},
    {"dortmund-zero-wait", "Dortmund, zero wait",
     "The same plant where no batch may wait in a reactor."},
    {"flow-shop-5", "Flow shop", "Five products pass three units, with storage in between."},
    {"flow-shop-4-nis", "Flow shop, no storage",
     "A finished batch blocks its unit until the next one is free."},
    {"swap-trap", "Swap trap",
     "A shorter schedule would need two vessels to exchange their contents."},
    {"idle-pays", "Idling pays", "The best schedule leaves a free unit idle on purpose."},
});

constexpr auto nets = std::to_array<Example>({
    {"mutual-exclusion.plant", "Mutual exclusion",
     "An invariant proves that two processes never meet."},
    {"producer-consumer.plant", "Producer and consumer",
     "A buffer of three slots between two speeds."},
    {"philosophers.plant", "Dining philosophers",
     "They all take the left fork first, and deadlock."},
    {"unbounded.plant", "Unbounded buffer",
     "A producer that nothing holds back, and its coverability graph."},
    {"job-shop.plant", "Timed job shop", "Two jobs, three machines, and a goal to schedule for."},
    {"building-blocks.plant", "Building blocks",
     "The five small nets that every plant is made of."},
});

constexpr auto flows = std::to_array<Example>({
    {"kondili", "Kondili's plant", "A task network with a recycle, small tanks and costs."},
    {"distillation-v.plant", "Still, one litre",
     "How much to heat at a time, and which of two boilers to use."},
    {"sugar-mill-1.plant", "Sugar mill, two pans",
     "Batches enter a tank that drains all the time, after Gu et al."},
    {"dortmund-network", "Dortmund as a network",
     "The zero-wait plant as states and tasks, after Subbiah et al."},
    {"three-tasks", "Three tasks", "A small network whose intermediate does not keep."},
    {"distillation-iv.plant", "Still, one charge",
     "Times and yields depend on the amount, after Riera et al."},
    {"distillation-vi.plant", "Still, three products",
     "Three concentrations are drained on the way down."},
    {"rayleigh-still.plant", "Rayleigh still",
     "Its time and yield come from the physics, in the Fit view."},
    {"sugar-mill-2.plant", "Sugar mill, three pans",
     "A faster outflow, which the pans can no longer keep up with."},
    {"two-tank-line.plant", "Two tanks",
     "An evaporator, pans and a centrifuge, with tanks between."},
});

} // namespace

std::span<const Shelf> shelves() {
    static constexpr auto all = std::to_array<Shelf>({
        {"Plants of recipes and orders", plants},
        {"Nets to learn from", nets, true},
        {"Materials, amounts and flows", flows},
    });
    return all;
}

} // namespace batchnet::ui

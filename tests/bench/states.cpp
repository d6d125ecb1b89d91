// The untimed state space of two Model Checking Contest nets, beside SPIN's compiled verifier.
#include "core/io/source.hpp"
#include "core/net/flat_net.hpp"
#include "tests/bench/harness.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/scratch.hpp"

#include <fmt/core.h>

namespace batchnet::bench {
namespace {

/// A byte for each place and one indivisible step for each transition, so that SPIN's states are
/// exactly the markings.
std::string promelaOf(const Net& net) {
    const FlatNet flat(net);
    std::string text;
    for (const PlaceId place : flat.places()) {
        text += fmt::format("byte p{} = {};\n", indexOf(place), net.places[place].tokens.count());
    }
    text += "active proctype net() {\ndo\n";
    for (const TransitionId transition : flat.transitions()) {
        text += ":: d_step { true";
        for (const auto& [place, weight] : flat.inputs(transition)) {
            text += fmt::format(" && p{} >= {}", indexOf(place), weight);
        }
        for (const auto& [place, change] : flat.changes(transition)) {
            text += fmt::format("; p{0} = p{0} + ({1})", indexOf(place), change);
        }
        text += " }\n";
    }
    return text + "od\n}\n";
}

/// Breadth first or depth first. Compiling is not timed.
Timing spinOn(const Net& net, std::int64_t states, bool breadthFirst) {
    const test::Scratch scratch;
    scratch.write("net.pml", promelaOf(net));
    timeOf({"spin", "-a", "net.pml"}, scratch.path(""), 1);
    timeOf({"gcc", "-O2", "-w", "-DNOREDUCE", "-DSAFETY", "-DNOFAIR",
            breadthFirst ? "-DBFS" : "-DNOBOUNDCHECK", "-o", "pan", "pan.c"},
           scratch.path(""), 1);
    Timing timing =
        timeOf({"./pan", "-w23", "-n", fmt::format("-m{}", breadthFirst ? 10'000 : states)},
               scratch.path(""), 3);
    if (timing.output.find(fmt::format(" {} states, stored", states)) == std::string::npos) {
        throw std::runtime_error("SPIN counted other states:\n" + timing.output);
    }
    return timing;
}

} // namespace

void stateSpaceSpeed() {
    if (!std::filesystem::exists(test::sharedDir() / "nets")) {
        fmt::print("Skipped: it needs the reference nets beside the checkout.\n");
        return;
    }
    fmt::print("| Net | States | Edges | batchnet, s | MB | SPIN depth first, s | Breadth first, s "
               "|\n|---|---|---|---|---|---|---|\n");
    for (const auto& [name, states, edges] : {std::tuple{"Kanban-PT-00005", 2'546'432, 24'460'016},
                                              {"FMS-PT-00005", 2'895'018, 23'527'185}}) {
        const std::filesystem::path file =
            test::sharedDir() / "nets/mcc" / (std::string(name) + ".pnml");
        const Measurement ours =
            measure({"analyse", file.string(), "--states", "--time-limit=60"}, 3);
        const nlohmann::json& found = ours.output;
        const Net net = std::get<Net>(readSource(file).content);
        const double deep = spinOn(net, states, false).seconds;
        const double wide = spinOn(net, states, true).seconds;
        fmt::print("| {} | {}{} | {} | {:.2f}{} | {:.0f}{} | {:.2f} | {:.2f} |\n", name,
                   found.at("states").dump(),
                   mark(found.at("states") == states && found.at("edges") == edges &&
                        found.at("live") == true && found.at("deadlock") == false),
                   found.at("edges").dump(), ours.seconds,
                   mark(ours.seconds <= std::min({5.0, deep, wide})), ours.megabytes,
                   mark(ours.megabytes <= 400), deep, wide);
    }
}

} // namespace batchnet::bench

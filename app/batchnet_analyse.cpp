// The `analyse` command, which gathers the parts that its flags ask for.
#include "app/batchnet_commands.hpp"

#include "core/io/conflict_reports.hpp"
#include "core/io/formula_report.hpp"
#include "core/io/json_reports.hpp"
#include "core/io/net_reports.hpp"
#include "core/io/state_drawing.hpp"
#include "core/io/text_reports.hpp"
#include "core/methods/certify_hybrid.hpp"
#include "core/methods/verification.hpp"
#include "core/net/hybrid_form.hpp"
#include "core/plant/numbers.hpp"

#include <fmt/core.h>

namespace batchnet::cli {
namespace {

const Plant& plantFor(std::string_view what, const Flags& flags, const Model& model) {
    if (model.plant() == nullptr) {
        throw InputError(Problem{.file = flags.file,
                                 .cause = fmt::format("{} need a plant, and this is a net.", what),
                                 .remedy = "Leave the flag out, or name the plant's tables."});
    }
    return *model.plant();
}

/// With a transition for each amount.
const Net& analysedNet(const Model& model) {
    return model.unfolding() != nullptr ? *model.ordinaryNet() : requireNet(model);
}

OperationDiagram diagramOf(const Flags& flags, const Model& model) {
    return operationDiagramOf(plantFor("Conflicts and their drawings", flags, model));
}

BehaviourOptions behaviourOptionsOf(const RunOptions& limits, std::optional<Target> target) {
    const Budget budget(limits.timeLimit);
    return {.budget = budget,
            .megabytes = limits.memoryLimit,
            .target = std::move(target),
            .progress = [budget, told = 0](std::uint64_t states) mutable {
                if (budget.elapsed() >= Seconds(told + 1)) {
                    fmt::print(stderr, "{:4} s: {} states\n", ++told,
                               withCommas(static_cast<std::int64_t>(states)));
                }
            }};
}

std::string dotOf(Drawing drawing, const Flags& flags, const Model& model,
                  const RunOptions& limits) {
    if (drawing != Drawing::States) {
        const OperationDiagram diagram = diagramOf(flags, model);
        return drawing == Drawing::Diagram ? diagramDot(*model.plant(), diagram)
                                           : conflictsDot(diagram);
    }
    const Net& net = analysedNet(model);
    const BehaviourOptions options = behaviourOptionsOf(limits, {});
    const Behaviour behaviour =
        behaviourOf(net, verify(net, options.budget.firstPart(0.1)), options);
    if (!behaviour.graph) {
        throw InputError(
            Problem{.file = flags.file,
                    .cause = fmt::format("{} Only a whole graph of up to {} states is drawn.",
                                         summaryOf(behaviour), options.mostKept),
                    .remedy = "Use fewer tokens, or --states for the verdicts alone."});
    }
    return stateGraphDot(net, *behaviour.graph);
}

} // namespace

Exit analyse(const Flags& flags) {
    Problems problems;
    const RunOptions limits = runOptionsOf(flags, problems);
    const std::optional<Drawing> drawing = drawingOf(flags, problems);
    const Model model = openModel(flags, problems);
    if (isHybrid(model)) {
        requireHybridForm(*model.net());
        if (drawing == Drawing::States || flags.matrices || flags.structure || flags.states ||
            flags.reach || flags.timedStates) {
            throw InputError(Problem{
                .file = flags.file,
                .cause = "That analysis counts whole tokens, and this net has continuous levels.",
                .remedy = "Leave the flag out to verify the net, or list its regional states with "
                          "`batchnet schedule --method regions`."});
        }
    }
    if (drawing) {
        print(dotOf(*drawing, flags, model, limits));
        return Exit::Done;
    }

    Report report;
    if (flags.conflicts) {
        const OperationDiagram diagram = diagramOf(flags, model);
        report = flags.json ? Report{.members = conflictsJson(*model.plant(), diagram)}
                            : Report{conflictsText(*model.plant(), diagram)};
    }
    if (flags.formulas) {
        report += formulasReport(plantFor("Formulas", flags, model));
    }
    const Net& net = analysedNet(model);
    const std::optional<Target> target = flags.reach ? parseTarget(net, *flags.reach) : goalOf(net);
    if (flags.matrices) {
        report += matricesReport(net);
    }
    const Budget budget(limits.timeLimit);
    const Verification verification = verify(model, budget);
    if (flags.structure) {
        report += structureReport(net, structureOf(net, verification, Budget(limits.timeLimit)));
    }
    if (flags.states || flags.reach) {
        report += behaviourReport(
            net, behaviourOf(net, verification, behaviourOptionsOf(limits, target)));
    }
    std::optional<TimedGraphSize> graph;
    if (flags.timedStates) {
        graph = countTimedStates(net, Budget(limits.timeLimit), limits.memoryLimit);
    }
    print(flags.json ? analysisJson(model, verification, graph, report.members)
                     : report.text + analysisText(model, verification, graph));
    return verification.passed()
               ? Exit::Done
               : failed(flags, "The net failed verification: " + verification.failures.front());
}

} // namespace batchnet::cli

#include "core/io/hybrid_check.hpp"

#include "core/continuous/hybrid/plan_replay.hpp"
#include "core/io/check_parts.hpp"
#include "core/io/json.hpp"
#include "core/io/node_names.hpp"
#include "core/methods/certify_hybrid.hpp"

#include <algorithm>
#include <cmath>

namespace batchnet {
namespace {

Claims checkBatches(const Model& model, std::string_view bytes, const std::string& file,
                    std::span<const WrittenFlow> flows, HybridCheck& check) {
    const Line& line = *model.line();
    CheckReport& report = check.report;
    const auto [entries, claims] = readUnitBatches(bytes, file);
    report.entryCount = entries.size();
    report.ofBatches = true;
    auto units = directoryOf(line.units, "a unit of the line");
    auto stages = directoryOf(line.stages, "a stage of the line");
    LineSchedule schedule;
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        const WrittenUnitBatch& batch = entries[entry];
        const std::optional<BatchUnitId> unit = units.find(batch.unit, entry, report);
        if (unit && batch.size && std::abs(*batch.size - line.units[*unit].size) > 5e-7) {
            report.findings.push_back(
                {"size",
                 fmt::format("Entry {} has a size of {}, but {} makes batches of {}.", entry + 1,
                             *batch.size, inQuotes(batch.unit), line.units[*unit].size),
                 {entry}});
        } else if (unit) {
            schedule.batches.push_back({*unit, batch.start, batch.end});
        }
    }
    for (std::size_t entry = 0; entry < flows.size(); ++entry) {
        const WrittenFlow& flow = flows[entry];
        if (const std::optional<FlowStageId> stage = stages.find(flow.name, entry, report)) {
            schedule.flows.push_back({*stage, flow.start, flow.end, flow.rate});
        }
    }
    if (report.passed()) {
        const LineVerdict verdict = checkLine(line, schedule);
        for (const LineVerdict::Fault& fault : verdict.faults) {
            report.findings.push_back({fault.kind, fault.message, fault.batches});
        }
        if (verdict.passed()) {
            check.plan = hybridPlanOf(model, schedule, verdict);
        }
    }
    return claims;
}

Claims checkFirings(const Net& net, std::string_view bytes, const std::string& file,
                    std::span<const WrittenFlow> flows, HybridCheck& check) {
    CheckReport& report = check.report;
    const auto [entries, claims] = readFirings(bytes, file);
    report.entryCount = entries.size();
    report.ofFirings = true;
    const auto names = transitionNames(net);
    Directory<TransitionId> transitions = directoryOf(names);
    HybridPlan plan{*net.horizon};
    for (std::size_t entry = 0; entry < entries.size(); ++entry) {
        if (const auto transition = transitions.find(entries[entry].transition, entry, report)) {
            plan.firings.push_back({*transition, entries[entry].start, entries[entry].end});
        }
    }
    for (std::size_t entry = 0; entry < flows.size(); ++entry) {
        if (const auto transition = transitions.find(flows[entry].name, entry, report)) {
            plan.flows.push_back(
                {*transition, flows[entry].start, flows[entry].end, flows[entry].rate});
        }
    }
    if (!report.passed()) {
        return claims;
    }
    std::ranges::sort(plan.flows, {},
                      [](const FlowPeriod& flow) { return std::pair(flow.start, flow.end); });
    if (std::optional<std::string> failure = replayFailure(net, plan)) {
        report.findings.push_back({"firing", std::move(*failure)});
    } else {
        check.plan =
            hybridPlanOf(net, plan.horizon, std::move(plan.firings), std::move(plan.flows));
    }
    return claims;
}

} // namespace

HybridCheck checkHybridPlan(const Model& model, std::string_view bytes, const std::string& file) {
    requirePlannable(*model.net());
    const json::Value root = json::parse(bytes, file);
    const bool ofBatches = model.line() != nullptr &&
                           (root.find("operations") != nullptr || root.find("firings") == nullptr);
    const std::vector<WrittenFlow> flows =
        root.find("flows") != nullptr ? readFlows(bytes, file).entries : std::vector<WrittenFlow>();
    HybridCheck check;
    Claims claims = ofBatches ? checkBatches(model, bytes, file, flows, check)
                              : checkFirings(*model.net(), bytes, file, flows, check);
    if (check.report.passed()) {
        check.report.firings = check.plan.firings;
        check.report.values.emplace(Objective::Throughput, check.plan.throughput);
        claims.objective = claims.objective.value_or("throughput");
        // Levels are real numbers, and a claim may be as far off as they may.
        if (claims.value &&
            std::abs(*claims.value - check.plan.throughput) <= 1e-6 * check.plan.throughput) {
            claims.value = check.plan.throughput;
        }
        checkClaims(claims, file, check.report);
    }
    return check;
}

} // namespace batchnet

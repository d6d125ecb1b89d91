#include "core/methods/search_methods.hpp"

#include "core/methods/certify.hpp"
#include "core/methods/network_methods.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/modelling/compact_form.hpp"
#include "core/modelling/recovery.hpp"
#include "core/net/replay.hpp"
#include "core/net/retiming.hpp"
#include "core/schedulers/graph/net_facts.hpp"
#include "core/schedulers/stocks.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

// Shares of the time limit. The rules give an exact search a schedule to beat, and a beam one to
// fall back on. An exact search leaves time to free its states and to check.
constexpr double rulesShare = 0.25;
constexpr double invariantsShare = 0.1;
constexpr double exactShare = 0.95;

Result byRules(Request request) {
    request.budget = request.budget.nextPart(rulesShare);
    return solveByBestRule(request);
}

/// A rule chooses amounts blindly, so there a beam gives a far better schedule to beat.
Result scheduleToBeat(const Request& request) {
    const Model& model = request.model;
    if (model.plant() != nullptr || model.network() != nullptr || !dealsInAmounts(*model.net())) {
        return byRules(request);
    }
    Request part = request;
    part.budget = request.budget.nextPart(rulesShare);
    Result result = solveBySearch(GraphSearch::DtergFbs, part);
    if (result.found() && result.foundBy.empty()) {
        result.foundBy = "dterg-fbs";
        request.improved(result);
    }
    return result;
}

/// A search weighs only time, so it gets the cheapest batches to put in order.
Result orderCheapest(GraphSearch search, const Request& request) {
    Result result = byRules(request);
    std::optional<Net> net = cheapestNetOf(request.model);
    SearchReport report{.note = "No search was needed."};
    if (net && result.status != Status::Infeasible) {
        NetSearch wanted = netSearchFor(search, request);
        wanted.invariants = invariantsOf(*net, request.budget.nextPart(invariantsShare));
        NetFindings findings = searchNet(*net, std::move(wanted));
        report = {findings.expanded, findings.stored, net->durations,
                  findings.firings ? "The search put the cheapest batches in order."
                                   : "The search found no order for the cheapest batches."};
        if (findings.firings) {
            result = certify(request.model, Objective::Cost, std::move(*findings.firings));
        }
    }
    result.search = std::move(report);
    return result;
}

/// A pruned search over amounts often fires a step long after it could have. Moving it may break a
/// capacity or an inhibitor arc, and then all stay.
std::vector<Firing> withoutIdleTime(const Model& model, std::vector<Firing> firings) {
    const Net& net = *model.net();
    if (model.network() != nullptr || net.durations != DurationRule::Holding ||
        !dealsInAmounts(net)) {
        return firings;
    }
    std::vector<Firing> earlier = earliestFirings(net, firings);
    const bool isNoWorse =
        !replayFailure(net, earlier) && makespanOf(net, earlier) <= makespanOf(net, firings);
    return isNoWorse ? std::move(earlier) : std::move(firings);
}

} // namespace

NetSearch netSearchFor(GraphSearch search, const Request& request) {
    const Model& model = request.model;
    const RunOptions& options = request.options;
    NetSearch result{
        .search = search,
        .durations = model.net()->durations,
        .heuristic = options.heuristic,
        .widths = {static_cast<std::size_t>(options.globalWidth),
                   static_cast<std::size_t>(options.localWidth)},
        .limits = {request.budget.firstPart(isBeam(search) ? 1 - rulesShare : exactShare),
                   std::size_t{1'000'000} * options.memoryLimit}};
    if (model.plant() == nullptr) {
        result.mayDealInAmounts = true;
        result.invariants = invariantsOf(*model.net(), request.budget.nextPart(invariantsShare));
        return result;
    }
    result.invariants = model.plantNet()->conservations;
    result.deliveries = deliveriesOf(*model.plant(), *model.plantNet(), options.objective);
    if (!model.options().durations && model.options().simplify &&
        beyondCompactForm(*model.monitored(), *model.routes()).empty()) {
        result.durations = DurationRule::Enabling;
    }
    return result;
}

std::optional<Result> resultOfSearch(const Model& model, Objective objective,
                                     std::vector<Firing> firings) {
    if (model.plant() == nullptr) {
        return certify(model, objective, withoutIdleTime(model, std::move(firings)));
    }
    const Net& net = *model.net();
    if (std::ranges::none_of(net.places,
                             [](const Place& place) { return place.maxWait.has_value(); })) {
        firings = earliestFirings(net, std::move(firings));
    }
    std::ranges::stable_sort(firings, {},
                             [&](const Firing& firing) { return instantOf(net, firing); });
    std::optional<Schedule> schedule =
        recoverSchedule(*model.monitored(), *model.routes(), *model.builtNet(), firings);
    if (!schedule || !check(*model.plant(), *schedule, model.options().monitors).passed()) {
        return std::nullopt;
    }
    return certify(model, objective, std::move(*schedule), std::move(firings));
}

std::string noteOn(const NetFindings& findings, GraphSearch search, const Request& request) {
    switch (findings.end) {
    case SearchEnd::OutOfTime:
        return request.budget.stopped() ? "The search was stopped."
                                        : "The search met its time limit.";
    case SearchEnd::OutOfMemory:
        return fmt::format("The search met its memory limit of {} MB.",
                           request.options.memoryLimit);
    case SearchEnd::GaveUp:
        if (!isBeam(search)) {
            return "No firing sequence is better.";
        }
        break;
    case SearchEnd::Finished:
        break;
    }
    if (findings.metLimit) {
        return fmt::format("Some firings would pass the limit of {} on time, or of {} on tokens.",
                           Time::limit().toString(), maxTokenCount);
    }
    if (findings.firings) {
        return {};
    }
    return isBeam(search) ? "Every beam ended in a deadlock or broke a waiting limit."
                          : "No firing sequence reaches the goal.";
}

Result improveBySearch(GraphSearch search, const Request& request, double known) {
    const Model& model = request.model;
    const Objective objective = request.options.objective;
    NetSearch wanted = netSearchFor(search, request);
    wanted.limits.ceiling = known * (1 - 1e-11);
    wanted.improved = [&](std::vector<Firing> firings) {
        request.improved(certify(model, objective, withoutIdleTime(model, std::move(firings))));
    };
    NetFindings findings = searchNet(*model.net(), std::move(wanted));
    const bool isHopeless = std::min(known, findings.bound) == infiniteCost;
    Result result =
        findings.firings
            ? certify(model, objective, withoutIdleTime(model, std::move(*findings.firings)))
            : certify(model, objective, Failure{isHopeless, noteOn(findings, search, request)});
    const double best = result.found() ? result.value : known;
    if (!isHopeless) {
        result.lowerBound = findings.bound >= best * (1 - 1e-12) - 1e-9 ? best : findings.bound;
    }
    return result;
}

double boundByAStar(const Request& request, double known) {
    const Model& model = request.model;
    if (model.net() == nullptr || !netHasEverySchedule(*model.monitored(), *model.routes())) {
        return 0;
    }
    NetSearch search = netSearchFor(GraphSearch::AStar, request);
    search.limits.ceiling = known;
    return std::min(known, searchNet(*model.net(), std::move(search)).bound);
}

Result solveBySearch(GraphSearch search, const Request& request) {
    const Model& model = request.model;
    const Objective objective = request.options.objective;
    if (objective == Objective::Cost) {
        return orderCheapest(search, request);
    }
    std::optional<Result> ruled;
    if (!isBeam(search) || model.net() == nullptr) {
        ruled = scheduleToBeat(request);
    }
    if (ruled && (model.net() == nullptr || ruled->status == Status::Infeasible)) {
        ruled->search = {.note = ruled->status == Status::Infeasible
                                     ? "No search was needed."
                                     : "The net is too large to build, so there was no search."};
        return std::move(*ruled);
    }

    NetSearch netSearch = netSearchFor(search, request);
    SearchReport report{.durations = netSearch.durations};
    if (ruled && ruled->found()) {
        netSearch.limits.ceiling = ruled->value;
    }
    NetFindings findings = searchNet(*model.net(), std::move(netSearch));
    report.expanded = findings.expanded;
    report.stored = findings.stored;
    report.note = noteOn(findings, search, request);
    const auto addNote = [&](const char* sentence) {
        report.note += (report.note.empty() ? "" : " ") + std::string(sentence);
    };

    std::optional<Result> own;
    if (findings.firings) {
        own = resultOfSearch(model, objective, std::move(*findings.firings));
        if (!own) {
            addNote("Its best firing sequence mixes up the parts of different batches.");
        }
    }
    if (!own && !ruled) {
        ruled = byRules(request);
    }
    Result result = std::move(own ? *own : *ruled);
    if (!own && result.found()) {
        addNote(result.foundBy == "dterg-fbs" ? "The schedule is a beam's."
                                              : "The schedule is the best rule's.");
    } else if (!own && result.status == Status::Unknown) {
        const bool wasCut = findings.end == SearchEnd::OutOfTime ||
                            findings.end == SearchEnd::OutOfMemory || findings.metLimit;
        result.reason = wasCut ? report.note : result.reason;
    }

    if (model.plant() != nullptr && !netHasEverySchedule(*model.monitored(), *model.routes())) {
        if (!isBeam(search)) {
            addNote("This plant's net is stricter than its tables, so the search proves nothing.");
        }
    } else if (result.found()) {
        // Sums of weights are rounded differently in the search.
        result.lowerBound =
            findings.bound >= result.value * (1 - 1e-12) - 1e-9 ? result.value : findings.bound;
    } else if (findings.bound == infiniteCost) {
        result.status = Status::Infeasible;
    } else {
        result.lowerBound = findings.bound;
    }
    result.search = std::move(report);
    return result;
}

} // namespace batchnet

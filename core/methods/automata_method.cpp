#include "core/methods/automata_method.hpp"

#include "core/automata/traces.hpp"
#include "core/automata/zone_graph.hpp"
#include "core/methods/model_automata.hpp"
#include "core/methods/rule_methods.hpp"
#include "core/search/reachability.hpp"

#include <fmt/core.h>

namespace batchnet {
namespace {

using automata::Strength;

// Shares of the time limit. The search leaves time to free its nodes.
constexpr double translationShare = 0.1;
constexpr double boundShare = 0.2;
constexpr double rulesShare = 0.15;
constexpr double searchShare = 0.95;
/// A search that outgrows this starts again, with the best rule's schedule to beat.
constexpr std::size_t trialBytes = 4'000'000;
/// Sums are rounded differently in the search.
constexpr double costRounding = 1e-12;

/// What the options leave open is the most that is safe.
automata::Reductions reductionsFor(const RunOptions& options, const automata::Hazards& hazards) {
    const std::string immediate = optionText(options, "immediate");
    const int nonLaziness = optionNumber(options, "non-laziness");
    automata::Reductions reductions{.sleepSets =
                                        static_cast<Strength>(optionNumber(options, "sleep-sets")),
                                    .bound = optionText(options, "bound") == "on"};
    if (nonLaziness > 0) {
        reductions.nonLaziness = static_cast<Strength>(nonLaziness - 1);
    }
    const bool isWanted = reductions.nonLaziness != Strength::Off;
    if (isWanted && immediate == "off") {
        throw InputError(Problem{.cause = "Non-laziness needs immediate traces.",
                                 .remedy = "Turn non-laziness off, or immediate traces on."});
    }
    reductions.immediate =
        immediate == "on" || isWanted || (immediate == "auto" && hazards.earliness.empty());
    if (nonLaziness == 0 && reductions.immediate && hazards.earliness.empty()) {
        reductions.nonLaziness = Strength::Normal;
    }
    return reductions;
}

class AutomataRun {
public:
    explicit AutomataRun(const Request& request)
        : request_(request), automata_(request.model, request.options.objective,
                                       request.budget.nextPart(translationShare)),
          problem_(automata_.translation().problem(request.budget.nextPart(boundShare))) {
        const automata::System& system = automata_.system();
        report_.automata = system.automata.size();
        report_.clocks = 1 + std::ranges::count_if(system.automata, [](const auto& automaton) {
                             return !automaton.clock.empty();
                         });
        report_.variables = system.variables.size();
        report_.reductions = reductionsFor(request.options, problem_.hazards);
        report_.order = static_cast<SearchOrder>(optionNumber(request.options, "search-order"));
        report_.doubts = doubtsAbout(report_.reductions, problem_.hazards);
    }

    Result run() {
        // Whoever tries a risky reduction, or no bound, wants to see what the search does alone.
        const std::size_t unavoidable = problem_.hazards.omission.empty() ? 0 : 1;
        const bool mayAskRules = report_.reductions.bound && report_.doubts.size() == unavoidable;
        const std::size_t bytes = std::size_t{1'000'000} * request_.options.memoryLimit;
        search(mayAskRules ? std::min(bytes, trialBytes) : bytes);
        if (mayAskRules && !(report_.finished && (own_.found() || report_.doubts.empty()))) {
            ruled_ = byRules();
            if (!report_.finished && bytes > trialBytes && ruled_.status != Status::Infeasible) {
                search(bytes);
            }
        }
        Result result = conclude();
        result.automata = std::make_shared<const AutomataReport>(report_);
        return result;
    }

private:
    Result byRules() {
        Request brief = request_;
        brief.budget = preludeOf(request_, rulesShare);
        brief.improved = [&](const Result& result) {
            if (!own_.found() || result.value < own_.value) {
                request_.improved(result);
            }
        };
        return solveByBestRule(brief);
    }

    void search(std::size_t bytes) {
        const automata::FlatSystem flat(problem_.system);
        automata::ZoneGraph graph(flat, problem_, report_.reductions);
        SearchLimits limits{request_.budget.firstPart(searchShare), bytes};
        if (best().found()) {
            limits.ceiling = best().value * (1 + costRounding);
        }
        const Budget clock;
        const auto outcome = cheapestReach(
            graph, limits, report_.order, report_.reductions.bound ? request_.lowerBound : 0,
            [&](const SearchOutcome<automata::ZoneGraph::State>& better) {
                std::vector<automata::LabelId> labels(better.path.size() - 1);
                for (std::size_t i = 0; i < labels.size(); ++i) {
                    labels[i] = static_cast<automata::LabelId>(better.path[i + 1].first);
                }
                offer(automata_.resultOf(earliestTrace(flat, labels)),
                      report_.nodes + better.expanded, report_.elapsed + clock.elapsed());
            });
        report_.nodes += outcome.expanded;
        report_.stored += outcome.stored;
        report_.elapsed += clock.elapsed();
        report_.finished = outcome.end == SearchEnd::Finished;
        end_ = outcome.end;
        bound_ = std::max(bound_, outcome.bound);
        metLimit_ |= graph.metLimit();
    }

    const Result& best() const {
        return ruled_.found() && (!own_.found() || ruled_.value < own_.value) ? ruled_ : own_;
    }

    void offer(Result result, std::uint64_t nodes, Seconds elapsed) {
        if (!result.found()) {
            fault_ = result.reason;
        } else if (!own_.found() || result.value < own_.value) {
            report_.best = {result.value, nodes, elapsed};
            report_.first = report_.first.value_or(*report_.best);
            if (!ruled_.found() || result.value < ruled_.value) {
                request_.improved(result);
            }
            own_ = std::move(result);
        }
    }

    void addNote(const std::string& sentence) {
        report_.note += (report_.note.empty() ? "" : " ") + sentence;
    }

    Result conclude() {
        if (metLimit_) {
            report_.doubts.emplace_back("Some runs last longer than the clocks can count.");
        }
        if (ruled_.status == Status::Infeasible) {
            return ruled_;
        }
        if (end_ == SearchEnd::OutOfMemory) {
            addNote(fmt::format("The search met its memory limit of {} MB.",
                                request_.options.memoryLimit));
        } else if (end_ == SearchEnd::OutOfTime) {
            addNote(request_.budget.stopped() ? "The search was stopped."
                                              : "The search met its time limit.");
        }
        if (!fault_.empty()) {
            addNote(fault_);
        }
        const bool isExact = report_.doubts.empty() && fault_.empty();
        Result result = best();
        result.objective = request_.options.objective;
        if (result.found()) {
            if (&best() == &ruled_) {
                addNote("The schedule is the best rule's.");
            }
            if (isExact) {
                result.lowerBound =
                    bound_ >= result.value * (1 - costRounding) ? result.value : bound_;
            }
        } else if (!report_.finished || !fault_.empty()) {
            result.reason = "No schedule was found. " + report_.note;
            result.lowerBound = isExact && bound_ < infiniteCost ? bound_ : 0;
        } else if (isExact) {
            result.status = Status::Infeasible;
            result.reason = "No run of the automata reaches the goal.";
        } else {
            result.reason = "No run that was searched reaches the goal. " + report_.doubts.back();
        }
        return result;
    }

    const Request& request_;
    ModelAutomata automata_;
    automata::SearchProblem problem_;
    AutomataReport report_;
    Result ruled_;
    Result own_;
    std::string fault_;
    SearchEnd end_ = SearchEnd::Finished;
    double bound_ = 0; ///< No run that the reductions leave costs less.
    bool metLimit_ = false;
};

} // namespace

Method automataMethod() {
    Method method{.name = "automata",
                  .summary = "Proves the optimum by the cheapest run of priced timed automata.",
                  .solve = [](const Request& request) { return AutomataRun(request).run(); },
                  .misfit = whyNoAutomata};
    for (const MethodOption& option : automataOptions()) {
        method.options.push_back(option.name);
    }
    return method;
}

std::vector<MethodOption> automataOptions() {
    const auto choice = [](std::string_view name, std::string_view help, std::string_view fallback,
                           std::vector<std::string_view> choices) {
        return MethodOption{.name = name,
                            .help = help,
                            .fallback = fallback,
                            .kind = MethodOption::Kind::Choice,
                            .choices = std::move(choices)};
    };
    return {
        choice("search-order",
               "Which node of the automata comes next; mixed is the cheapest of "
               "the deepest",
               "mixed", {searchOrderNames.begin(), searchOrderNames.end()}),
        choice("immediate", "Search immediate traces, not zones; auto is on where that is safe",
               "auto", {"auto", "off", "on"}),
        choice("non-laziness",
               "Prune runs that leave a unit idle; auto is ordinary where that is "
               "safe",
               "auto", {"auto", "off", "ordinary", "strict"}),
        choice("sleep-sets", "Try one order of simultaneous events; strict can lose the optimum",
               "normal", {"off", "normal", "strict"}),
        choice("bound", "Prune the automata's nodes by the work that is left, and by the rules",
               "on", {"on", "off"}),
    };
}

} // namespace batchnet

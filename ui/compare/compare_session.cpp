#include "ui/compare/compare_session.hpp"

#include "core/io/text_reports.hpp"
#include "ui/document/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace batchnet::ui {

CompareSession::CompareSession(Document& document) : document_(document) {
    connect(&document, &Document::changed, this, &CompareSession::follow);
}

void CompareSession::follow(Changes changes) {
    if (changes.testAnyFlags(Change::File | Change::Tables)) {
        waiting_ = nullptr;
    }
    if (changes.testFlag(Change::File)) {
        for (Job* job : {&running_, &keeping_, &adopting_, &differing_}) {
            job->abandon();
        }
        runs_.clear();
        kept_.clear();
    }
    if (changes.testAnyFlags(Change::Contents | Change::Comparisons) ||
        keptObjective_ != document_.objective()) {
        recheckKept();
    } else if (!changes.testFlag(Change::Tables)) {
        if (changes.testFlag(Change::Outcome) && !rows_.empty()) {
            gather();
        }
        return;
    }
    if (contents_ != document_.contents() || document_.rebuilding()) {
        running_.stop();
    }
    if (waiting_ && !document_.rebuilding()) {
        std::exchange(waiting_, nullptr)();
    }
    gather();
}

Comparisons CompareSession::saved() const {
    return document_.comparisons() ? *document_.comparisons() : Comparisons();
}

void CompareSession::save(const QString& text, Comparisons comparisons) {
    if (comparisons != saved()) {
        document_.setComparisons(text, comparisons.empty() ? nullptr
                                                           : std::make_shared<const Comparisons>(
                                                                 std::move(comparisons)));
    }
}

Lineup CompareSession::userRules() const {
    Problems problems;
    Lineup lineup = methodsOf(saved().rules, problems);
    if (!problems.empty()) {
        document_.reporting("Some of your rules are left out")(problems);
    }
    return lineup;
}

void CompareSession::start(std::span<const Method* const> others, int seeds) {
    runs_.clear();
    Lineup lineup = lineupOf(userRules(), others);
    if (const std::optional<Model>& model = document_.contents()->model) {
        std::erase_if(lineup, [&](const auto& method) { return misfitOf(*method, *model); });
        lineup = suitedTo(*model, std::move(lineup));
    }
    run(lineup, seeds);
}

void CompareSession::rerunUserRules(int seeds) {
    std::erase_if(runs_, [](const Compared& row) { return findMethod(row.name) == nullptr; });
    run(userRules(), seeds);
}

void CompareSession::run(const Lineup& lineup, int seeds) {
    if (document_.rebuilding()) {
        running_.abandon();
        waiting_ = [=, this] {
            if (document_.contents()->model) {
                run(lineup, seeds);
            }
        };
        gather();
        return;
    }
    contents_ = document_.contents();
    objective_ = document_.objective();
    differing_.abandon();
    order_.resize(runs_.size());
    std::ranges::transform(runs_, order_.begin(), &Compared::name);
    ended_ = planned_ = 0;
    for (const auto& method : lineup) {
        order_.push_back(method->name);
        planned_ += method->isRandom ? seeds : 1;
    }
    RunOptions limits = document_.runOptions();
    limits.objective = objective_;
    running_.start(
        [=, this, contents = contents_](const Job::Context& context) {
            RunOptions options = limits;
            options.stop = context.stop;
            compareMethods(*contents->model, lineup, seeds, options, [&](const Compared& row) {
                context.post([this, row] { receive(row); });
            });
            return [this] { gather(); };
        },
        [this](const Problems& problems) {
            gather();
            document_.reporting("Could not compare")(problems);
        });
    gather();
}

void CompareSession::receive(const Compared& row) {
    ++ended_;
    std::erase_if(runs_, [&](const Compared& each) { return each.name == row.name; });
    const auto turnOf = [this](const Compared& each) {
        return std::ranges::find(order_, each.name);
    };
    runs_.insert(std::ranges::upper_bound(runs_, turnOf(row), {}, turnOf), row);
    gather();
}

void CompareSession::recheckKept() {
    keptObjective_ = document_.objective();
    if (!document_.comparisons() || document_.comparisons()->results.empty()) {
        rechecking_.abandon();
        kept_.clear();
        return;
    }
    rechecking_.start(
        [this, comparisons = document_.comparisons(), contents = document_.contents(),
         objective = keptObjective_](const Job::Context& context) {
            Comparison rows;
            for (const KeptResult& kept : comparisons->results) {
                rows.push_back(contents->model && !context.stop.stop_requested()
                                   ? recheck(*contents->model, kept, objective)
                                   : outdated(kept, objective, "The document has errors."));
            }
            return [this, rows, contents] {
                kept_ = rows;
                keptContents_ = contents;
                gather();
            };
        },
        document_.reporting("Could not check the kept results"));
}

const Compared* CompareSession::onScreen(const Comparison& rows) {
    const Result* found = document_.found();
    const auto isSame = [&](const Compared& row) {
        // A proof adds something, even to the same schedule.
        return row.result->found() && row.result->value == found->value &&
               row.result->firings == found->firings &&
               (found->status != Status::Optimal || boundOf(rows) == found->value);
    };
    if (found == nullptr || document_.outOfDate() || document_.rebuilding() || rows.empty() ||
        (runs_.empty() ? keptContents_ : contents_) != document_.contents() ||
        rows.front().result->objective != found->objective || std::ranges::any_of(rows, isSame)) {
        return nullptr;
    }
    if (std::exchange(outcome_, document_.outcome()) != document_.outcome()) {
        onScreen_ =
            comparedOf(*document_.contents()->model, found->method + " (on screen)", *found);
        onScreen_.method = std::make_shared<const Method>(
            Method{found->method, "The schedule that the Gantt chart shows."});
        onScreen_.seed = document_.runOptions().seed;
    }
    return &onScreen_;
}

void CompareSession::gather() {
    Comparison all = runs_;
    all.insert(all.end(), kept_.begin(), kept_.end());
    if (const Compared* shown = onScreen(all)) {
        all.insert(all.begin() + std::ssize(runs_), *shown);
    }
    // A bound holds only for the plant and the objective that it was found for.
    if (runs_.empty() || (!kept_.empty() && contents_ == keptContents_ &&
                          objective_ == kept_.front().result->objective)) {
        shareBound(all);
    } else {
        shareBound(std::span(all).first(all.size() - kept_.size()));
    }
    rows_.clear();
    for (Compared& row : all) {
        const auto& contents = row.isKept() || runs_.empty() ? keptContents_ : contents_;
        rows_.push_back({std::move(row), contents});
    }
    Q_EMIT changed();
}

bool CompareSession::busy() const {
    return std::ranges::any_of(
        std::array{&running_, &rechecking_, &keeping_, &adopting_, &differing_}, &Job::running);
}

bool CompareSession::outOfDate() const {
    return hasRuns() && !isCurrent(rows_.front());
}

bool CompareSession::isCurrent(const ResultRow& row) const {
    return row.contents == document_.contents() && !document_.rebuilding() &&
           row.result->objective == document_.objective();
}

void CompareSession::keep(const ResultRow& row, const std::string& name) {
    const auto store = [this, name](KeptResult kept, const std::string& replaced) {
        Comparisons comparisons = saved();
        auto& results = comparisons.results;
        const auto place = std::ranges::find(results, replaced, &KeptResult::name);
        const auto position = place - results.begin();
        const bool renames = !replaced.empty() && place != results.end();
        if (renames) {
            kept = std::move(*place);
            results.erase(place);
        }
        kept.name = name;
        for (int n = 2; std::ranges::count(results, kept.name, &KeptResult::name) > 0; ++n) {
            kept.name = fmt::format("{} ({})", name, n);
        }
        results.insert(results.begin() + position, std::move(kept));
        save(renames ? "Rename the result" : "Keep the result", std::move(comparisons));
    };
    if (row.isKept()) {
        store({}, row.name);
        return;
    }
    keeping_.start(
        [=](const Job::Context&) {
            return [store, kept = keptOf(*row.contents->model, row, name)] { store(kept, {}); };
        },
        document_.reporting("Could not keep the result"));
}

void CompareSession::remove(const ResultRow& kept) {
    Comparisons comparisons = saved();
    std::erase_if(comparisons.results,
                  [&](const KeptResult& each) { return each.name == kept.name; });
    save("Remove the result", std::move(comparisons));
}

void CompareSession::setRules(std::vector<UserRule> rules) {
    save("Change the rules", {std::move(rules), saved().results});
}

QString CompareSession::whyNotAdoptable(const ResultRow& row) const {
    if (!row.hasSchedule()) {
        return "It has no schedule for the document as it is now.";
    }
    if (!isCurrent(row)) {
        return "It is out of date. Compare again first.";
    }
    const bool lacksFirings = row.result->checked && row.contents->net() != nullptr &&
                              row.result->firings.empty() &&
                              !row.result->checked->schedule.operations.empty();
    return lacksFirings ? "Its firings do not fit the net as it is built now. Undo the edits since "
                          "it was kept, or go back to its Simplify setting and Options."
                        : "";
}

void CompareSession::adopt(const ResultRow& row) {
    adopting_.start(
        [this, row](const Job::Context&) {
            return [this, row,
                    outcome = std::make_shared<const Outcome>(
                        outcomeOf(*row.contents->model, *row.result))] {
                if (isCurrent(row)) {
                    document_.keepOutcome(outcome);
                    Q_EMIT adopted();
                }
            };
        },
        document_.reporting("Could not use the result"));
}

void CompareSession::findDifference(const ResultRow& first, const ResultRow& second) {
    differing_.start(
        [=, this](const Job::Context& context) {
            const Model& model = *first.contents->model;
            // Both rules have got through before, so they need no time limit.
            const auto difference = firstDifference(model, {*ruleOf(*first.method), first.seed},
                                                    {*ruleOf(*second.method), second.seed},
                                                    Budget(Seconds::max(), context.stop));
            return [this, difference, summary = qt(differenceSummary(model, difference))] {
                Q_EMIT differenceFound(difference, summary);
            };
        },
        document_.reporting("Could not find the first difference"));
}

} // namespace batchnet::ui

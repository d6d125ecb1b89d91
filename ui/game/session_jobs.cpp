// The part of the token game that works in the background: finishing, saving and loading.
#include "ui/game/session.hpp"

#include "core/io/files.hpp"
#include "core/io/hybrid_trace.hpp"
#include "core/io/trace_file.hpp"
#include "core/methods/continuation.hpp"
#include "ui/document/text.hpp"

#include <QDir>

#include <fmt/core.h>

namespace batchnet::ui {

void GameSession::finish() {
    const Trace beginning = game_->past();
    const Model& model = *document_.contents()->model;
    RunOptions limits = document_.runOptions();
    limits.objective = beginning.timed ? document_.objective() : Objective::Makespan;
    finishing_.start(
        [=, this, method = document_.method()](const Job::Context& context) {
            const Model played = beginning.timed ? model : Model(Game(*model.net(), false).net());
            RunOptions options = limits;
            options.stop = context.stop;
            return [=, this,
                    outcome = std::make_shared<const Outcome>(
                        outcomeOf(played, runAfter(played, beginning, method, options)))] {
                showFinished(beginning, outcome);
            };
        },
        [this](const Problems& problems) {
            report_ = InputError(problems).what();
            Q_EMIT changed();
        });
    report_ = "Finishing with " + document_.method().name + "…";
    Q_EMIT changed();
}

void GameSession::showFinished(const Trace& beginning, std::shared_ptr<const Outcome> outcome) {
    const Result& result = outcome->result;
    const std::string note =
        result.search && !result.search->note.empty() ? " " + result.search->note : "";
    if (!result.found()) {
        report_ = (result.status == Status::Infeasible ? "This game cannot be finished. "
                                                       : "No way to finish was found. ") +
                  result.reason + note;
        Q_EMIT changed();
        return;
    }
    const std::size_t added = result.firings.size() - beginning.firings.size();
    if (result.firings != game_->firings() || !isOwn_) {
        branch();
        game_->load({.firings = result.firings});
        game_->seek(beginning.firings.size());
        game_->waitUntil(beginning.clock);
    }
    report_ = added == 0 ? "The game is complete."
                         : fmt::format("Finished by {} in {}.{}", result.foundBy,
                                       counted(added, "firing"), note);
    finished_ = beginning.timed ? std::move(outcome) : nullptr;
    publish();
}

void GameSession::keep() {
    isOwn_ = false;
    Outcome kept = *std::exchange(finished_, nullptr);
    kept.result.foundBy = "hand, then " + kept.result.foundBy;
    document_.keepOutcome(std::make_shared<const Outcome>(std::move(kept)));
}

void GameSession::save(const QString& path) {
    if (hybrid_) {
        document_.write(path,
                        [game = *hybrid_, path] { writeFile(pathOf(path), traceJson(game)); });
    } else if (game_) {
        document_.write(path, [contents = document_.contents(), trace = game_->trace(), path] {
            writeFile(pathOf(path), traceJson(*contents->net(), trace));
        });
    }
}

void GameSession::load(const QString& path) {
    if (!available()) {
        return;
    }
    loading_.start(
        [this, contents = document_.contents(),
         file = pathOf(path)](const Job::Context&) -> Job::Reply {
            if (isHybrid(*contents->net())) {
                return [this,
                        game = readHybridTrace(*contents->net(), readFile(file), file.string())] {
                    start(true);
                    *hybrid_ = game;
                    active_ = isOwn_ = true;
                    shelvedHybrid_.reset();
                    publish();
                    Q_EMIT netWanted();
                };
            }
            return [this, trace = readTrace(*contents->net(), readFile(file), file.string())] {
                startWith(trace);
                game_->seek(trace.firings.size());
                game_->waitUntil(trace.clock);
                publish();
                Q_EMIT netWanted();
                if (trace.timed && prospects_.standing == Standing::Goal) {
                    finish();
                }
            };
        },
        [this, path](const Problems& problems) {
            Q_EMIT document_.failed("Could not load " + QDir::toNativeSeparators(path), problems);
        });
}

} // namespace batchnet::ui

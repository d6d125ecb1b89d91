// The part of the document that keeps the working schedule, and the outcome that shows it.
#include "ui/document/document.hpp"

#include "core/io/working_schedule.hpp"
#include "core/methods/hand_moves.hpp"
#include "ui/document/text.hpp"

#include <QUndoStack>

namespace batchnet::ui {
namespace {

constexpr int idOfWorkingEdits = -5;

/// A repair is no search, so a short time limit is not meant for it.
RunOptions forRepair(RunOptions options) {
    options.timeLimit = std::max(options.timeLimit, Seconds(10));
    return options;
}

std::shared_ptr<const WorkingSchedule> workingAfter(const Model& model, const Result& result) {
    return std::make_shared<const WorkingSchedule>(
        workingOf(*model.plant(), result.checked->schedule, result.revision->now));
}

bool changesAnything(const Result& result) {
    return result.found() && (!result.revision->moved.empty() || !result.revision->added.empty() ||
                              !result.revision->dropped.empty());
}

} // namespace

class Document::WorkingCommand : public QUndoCommand {
public:
    struct Side {
        std::shared_ptr<const WorkingSchedule> working;
        std::shared_ptr<const Outcome> outcome; ///< May be null.
        std::weak_ptr<const Contents> contents; ///< Those of the outcome.
    };

    static Side presentOf(const Document& document) {
        return {document.working(), document.outOfDate_ ? nullptr : document.outcome_,
                document.contents_};
    }

    WorkingCommand(Document& document, const QString& text, Side before, Side after, int gesture)
        : QUndoCommand(text), document_(document), before_(std::move(before)),
          after_(std::move(after)), gesture_(gesture) {}

    void undo() override { apply(before_); }
    void redo() override { apply(after_); }

    int id() const override { return gesture_ == 0 ? -1 : idOfWorkingEdits; }

    bool mergeWith(const QUndoCommand* other) override {
        const auto& next = *static_cast<const WorkingCommand*>(other);
        if (next.gesture_ != gesture_ || next.text() != text()) {
            return false;
        }
        after_ = next.after_;
        return true;
    }

private:
    void apply(const Side& side) {
        document_.attached_.working = side.working;
        document_.searched_.reset();
        if (side.outcome && side.contents.lock() == document_.contents_ &&
            !document_.rebuilding()) {
            show(side.outcome);
        } else if (!side.working) {
            document_.run();
        } else if (const auto contents =
                       document_.rebuilt_ ? document_.rebuilt_ : document_.contents_;
                   !document_.rebuilding_.running() && contents->plant() != nullptr) {
            document_.outOfDate_ = true;
            document_.startReplanning(*contents->model, nullptr);
        }
        Q_EMIT document_.changed(Change::Working | Change::Progress);
    }

    /// The selected operation stays selected.
    void show(const std::shared_ptr<const Outcome>& outcome) {
        std::optional<std::size_t> selected;
        if (const auto* id = std::get_if<OperationId>(&document_.selection_);
            id != nullptr && document_.schedule() != nullptr && outcome->result.checked) {
            selected = positionIn(outcome->result.checked->schedule,
                                  document_.schedule()->schedule.operations[indexOf(*id)]);
        }
        document_.scheduling_.abandon();
        document_.setOutcome(outcome);
        if (selected) {
            document_.select(static_cast<OperationId>(*selected));
        }
    }

    Document& document_;
    Side before_;
    Side after_;
    int gesture_;
};

void Document::setWorking(const QString& text, std::shared_ptr<const WorkingSchedule> working,
                          std::shared_ptr<const Outcome> outcome, int gesture) {
    // The question about unsaved work came before this edit, so it calls off another file.
    if (loadingOrigin_ != Origin::Rebuilt) {
        loading_.abandon();
    }
    history_->push(new WorkingCommand(*this, text, WorkingCommand::presentOf(*this),
                                      {std::move(working), std::move(outcome), contents_},
                                      gesture));
}

void Document::revise(const QString& text, const Reviser& work, int gesture) {
    const auto refuse = [this](const std::string& reason) {
        Q_EMIT refused(qt(reason));
        Q_EMIT changed(Change::Progress);
    };
    runningMethod_.clear();
    scheduling_.start(
        [=, this, model = *contents_->model, limits = forRepair(runOptions_),
         goal = objective()](const Job::Context& context) -> Job::Reply {
            RunOptions options = limits;
            options.objective = goal;
            options.stop = context.stop;
            const Result result = work(model, options);
            if (!result.found()) {
                return [refuse, reason = result.reason] { refuse(reason); };
            }
            return [=, this, working = workingAfter(model, result),
                    outcome = std::make_shared<const Outcome>(outcomeOf(model, result))] {
                setWorking(text, working, outcome, gesture);
            };
        },
        [refuse](const Problems& problems) { refuse(InputError(problems).what()); });
    Q_EMIT changed(Change::Progress);
}

void Document::startReplanning(const Model& model, const std::shared_ptr<const Method>& method) {
    runningMethod_ = method ? qt(method->name) : QString();
    scheduling_.start(
        [this, model, method, limits = runOptions_, before = WorkingCommand::presentOf(*this),
         goal = objectiveFor(model)](const Job::Context& context) -> Job::Reply {
            const auto show = [&](const Result& result) -> Job::Reply {
                return [this, outcome = std::make_shared<const Outcome>(outcomeOf(model, result))] {
                    setOutcome(outcome);
                };
            };
            RunOptions options = limits;
            options.objective = goal;
            options.stop = context.stop;
            Baseline baseline = baselineOf(*model.plant(), *before.working);
            if (!method) {
                return show(repair(model, std::move(baseline), forRepair(options)));
            }
            options.progress = [&](const Result& result) { context.post(show(result)); };
            const Result result = replan(model, std::move(baseline), *method, options);
            if (!changesAnything(result)) {
                return show(result);
            }
            return [this, before, shown = show(result), working = workingAfter(model, result)] {
                shown();
                history_->push(
                    new WorkingCommand(*this, "Replan", before, {working, outcome_, contents_}, 0));
            };
        },
        [this](const Problems& problems) {
            setOutcome(std::make_shared<const Outcome>(
                Outcome{.result = {.reason = InputError(problems).what()}}));
        });
}

} // namespace batchnet::ui

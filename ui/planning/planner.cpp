#include "ui/planning/planner.hpp"

#include "ui/document/text.hpp"

#include <QDir>

namespace batchnet::ui {
namespace {

/// So that a bar stops soon after a held key is let go.
constexpr std::size_t mostWaiting = 6;

} // namespace

Planner::Planner(Document& document, QObject* parent) : QObject(parent), document_(document) {
    connect(&document, &Document::changed, this, &Planner::follow);
    connect(&document, &Document::refused, this, [this](const QString& reason) {
        if (const auto insist = std::exchange(insist_, nullptr)) {
            insist();
        } else {
            waiting_.clear();
            refuse("Not changed. " + reason);
        }
    });
}

bool Planner::canPlan() const {
    const auto& contents = document_.contents();
    return contents && contents->plant() != nullptr &&
           (document_.schedule() != nullptr || document_.working());
}

std::optional<Time> Planner::now() const {
    return document_.working() ? document_.working()->now : std::nullopt;
}

WorkingSchedule Planner::current() const {
    const CheckedSchedule* shown = document_.schedule();
    return shown != nullptr ? workingOf(*document_.contents()->plant(), shown->schedule, now())
                            : *document_.working();
}

Baseline Planner::baseline() const {
    return {document_.schedule()->schedule, now()};
}

std::optional<std::size_t> Planner::selected() const {
    const auto* id = std::get_if<OperationId>(&document_.selection());
    return id != nullptr && document_.schedule() != nullptr
               ? std::optional<std::size_t>(indexOf(*id))
               : std::nullopt;
}

void Planner::follow(Changes changes) {
    if (changes.testAnyFlags(Change::File | Change::Tables)) {
        waiting_.clear();
        reading_.abandon();
    }
    if (changes.testAnyFlags(Change::Outcome | Change::Working)) {
        refuse({});
    }
    if (!document_.scheduling()) {
        revising_ = false;
        insist_ = nullptr;
    }
    if (!waiting_.empty()) {
        // The other listeners, and the history, finish with this change first.
        QTimer::singleShot(0, this, &Planner::takeTurns);
    }
}

void Planner::whenReady(std::function<void()> change) {
    if (waiting_.size() < mostWaiting) {
        waiting_.push_back(std::move(change));
    }
    takeTurns();
}

void Planner::takeTurns() {
    while (!waiting_.empty() && !revising_ && !document_.outOfDate()) {
        const std::function<void()> change = std::move(waiting_.front());
        waiting_.pop_front();
        if (canPlan()) {
            change();
        }
    }
}

void Planner::revise(const QString& text, const Document::Reviser& work, int gesture) {
    document_.revise(text, work, gesture);
    revising_ = true;
}

void Planner::refuse(const QString& reason) {
    if (std::exchange(refusal_, reason) != reason) {
        Q_EMIT refusalChanged();
    }
}

int Planner::gestureFor(const ScheduledOperation& operation) {
    if (!positionIn(stepped_, operation)) {
        stepped_ = {{operation}};
        gesture_ = document_.newGesture();
    }
    return gesture_;
}

void Planner::drop(const ScheduledOperation& operation, Time start,
                   std::optional<UnitChange> change) {
    whenReady([=, this] {
        const CheckedSchedule* shown = document_.schedule();
        if (const auto position =
                shown != nullptr ? positionIn(shown->schedule, operation) : std::nullopt) {
            document_.select(static_cast<OperationId>(*position));
            revise("Move an operation",
                   [=, old = baseline()](const Model& model, const RunOptions& options) {
                       return dropOperation(model, old, *position, start, change, options);
                   });
        }
    });
}

void Planner::nudge(Time shift) {
    whenReady([this, shift] {
        if (const auto position = selected()) {
            revise(
                "Move an operation",
                [=, old = baseline()](const Model& model, const RunOptions& options) {
                    return nudgeOperation(model, old, *position, shift, options);
                },
                gestureFor(document_.schedule()->schedule.operations[*position]));
        }
    });
}

void Planner::switchUnit(bool forwards) {
    whenReady([this, forwards] {
        if (const auto position = selected()) {
            revise("Change the unit",
                   [=, old = baseline()](const Model& model, const RunOptions& options) {
                       return batchnet::switchUnit(model, old, *position, forwards, options);
                   });
        }
    });
}

bool Planner::isPinned(PinScope scope) const {
    const auto position = selected();
    if (!position) {
        return false;
    }
    Schedule pinned = document_.schedule()->schedule;
    setPinned(pinned, *position, scope, true);
    return pinned == document_.schedule()->schedule;
}

void Planner::togglePins(PinScope scope) {
    whenReady([this, scope] {
        if (const auto position = selected()) {
            const bool pins = !isPinned(scope);
            Baseline edited = baseline();
            setPinned(edited.schedule, *position, scope, pins);
            revise(pins ? "Pin" : "Free", [edited](const Model& model, const RunOptions& options) {
                return repair(model, edited, options);
            });
        }
    });
}

void Planner::record(const QString& text, const WorkingEdit& edit) {
    whenReady([=, this] {
        const WorkingSchedule old = current();
        const auto edited = std::make_shared<WorkingSchedule>(old);
        edit(*edited);
        revise(text, [old, edited](const Model& model, const RunOptions& options) {
            return repairEdit(model, baselineOf(*model.plant(), old),
                              baselineOf(*model.plant(), *edited), options);
        });
        insist_ = [this, text, edited] { document_.setWorking(text, edited); };
    });
}

void Planner::setNow(std::optional<Time> now) {
    if (now != this->now()) {
        record(now ? "Set now" : "Clear now",
               [now](WorkingSchedule& working) { working.now = now; });
    }
}

void Planner::setWorking(bool works) {
    if (!works) {
        waiting_.clear();
        document_.setWorking("Give up the working schedule", nullptr);
        return;
    }
    whenReady([this] {
        document_.setWorking("Work by this schedule",
                             std::make_shared<const WorkingSchedule>(current()),
                             document_.outcome());
    });
}

void Planner::open(const QString& path) {
    reading_.start(
        [this, path, contents = document_.contents()](const Job::Context&) {
            const auto working =
                std::make_shared<const WorkingSchedule>(readWorkingSchedule(pathOf(path)));
            if (baselineOf(*contents->plant(), *working).schedule.operations.empty()) {
                throw InputError(Problem{.file = pathOf(path).string(),
                                         .cause = "The schedule has no operation of this plant.",
                                         .remedy = "Open the plant that it was made for."});
            }
            return [this, working] { document_.setWorking("Open a schedule", working); };
        },
        document_.reporting("Could not open " + QDir::toNativeSeparators(path)));
}

} // namespace batchnet::ui

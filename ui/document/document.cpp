#include "ui/document/document.hpp"

#include "core/io/comparisons.hpp"
#include "core/methods/infeasibility.hpp"
#include "core/methods/method_options.hpp"
#include "core/methods/verification.hpp"
#include "ui/document/text.hpp"

#include <QDir>
#include <QUndoStack>

#include <algorithm>

namespace batchnet::ui {
namespace {

constexpr Seconds verifyingLimit{10};

template <typename T>
std::shared_ptr<const T> shared(T value) {
    return std::make_shared<const T>(std::move(value));
}

Outcome refusal(const Problems& problems) {
    return {.result = {.reason = InputError(problems).what()}};
}

} // namespace

void Document::open(const QString& path) {
    read(path, {.simplify = buildOptions().simplify}, Origin::Other);
}

void Document::reload() {
    read(path_, buildOptions(), Origin::Reloaded);
}

void Document::read(const QString& path, BuildOptions options, Origin origin) {
    const QString whole = QDir::cleanPath(QDir().absoluteFilePath(path));
    load(whole, [file = pathOf(whole)] { return readSource(file); }, options, Change::File, origin);
}

void Document::close() {
    loading_.abandon();
    adopt({}, nullptr, Change::File);
}

void Document::load(const QString& path, const std::function<Source()>& source,
                    BuildOptions options, Changes changes, Origin origin) {
    loadingOptions_ = options;
    loadingOrigin_ = origin;
    repeatLoad_ = [=, this](BuildOptions others) { load(path, source, others, changes, origin); };
    loading_.start(
        [=, this](const Job::Context&) {
            return [=, this, contents = shared(contentsOf(source(), options))] {
                adopt(path, contents, changes, origin);
            };
        },
        reporting("Could not open " + QDir::toNativeSeparators(path)));
    Q_EMIT changed(Change::Progress);
}

void Document::forgetResults() {
    scheduling_.abandon();
    dropResults();
}

void Document::dropResults() {
    verifying_.abandon();
    counting_.abandon();
    verification_.reset();
    outcome_.reset();
    timedGraph_.reset();
    selection_ = {};
    highlight_ = {};
    clock_ = {};
    moment_.reset();
}

void Document::adopt(const QString& path, std::shared_ptr<const Contents> contents, Changes changes,
                     Origin origin) {
    const Tables* tables = contents ? contents->tables() : nullptr;
    const bool continues = origin != Origin::Other && tables_ && tables != nullptr;
    // The views hear of it all at once, below.
    blockSignals(true);
    if (!continues) {
        arrangement_ = contents ? contents->source.arrangement : Arrangement();
        tables_ = savedTables_ = tables != nullptr ? shared(*tables) : nullptr;
        attached_ = savedAttached_ = contents ? attachmentsOf(contents->source) : Attachments();
        history_->clear();
        // A name means nothing in another file.
        std::erase_if(runOptions_.settings, [](const auto& setting) {
            return findMethodOption(setting.first)->kind == MethodOption::Kind::Name;
        });
    } else if (origin == Origin::Reloaded) {
        takeReloaded(contents->source);
    }
    blockSignals(false);
    if (origin != Origin::Rebuilt) {
        savedPath_.clear();
        readingWarnings_ = contents ? contents->source.warnings : Problems();
        changes |= Change::Tables | Change::Comparisons | Change::Metamodels | Change::Diagram |
                   Change::Working;
    }
    openings_ += origin == Origin::Other ? 1 : 0;
    forgetResults();
    searched_.reset();
    rebuilding_.abandon();
    rebuilt_.reset();
    grace_.stop();
    path_ = path;
    contents_ = std::move(contents);
    buildOptions_ = contents_ ? contents_->options : buildOptions_;
    outOfDate_ = false;
    if (contents_ && contents_->model) {
        if (misfitOf(*method_, *contents_->model)) {
            method_ = unowned(methods().front());
        }
        working() && contents_->plant() != nullptr ? startReplanning(*contents_->model, nullptr)
                                                   : startScheduling(*contents_->model, method_);
    }
    startStudying();
    Q_EMIT changed(changes | allOfContents());
}

Changes Document::allOfContents() {
    return Change::Contents | Change::Drawing | Change::Verification | Change::Outcome |
           Change::Selected | Change::Progress | Change::Name | Change::Diagrams | Change::Count |
           Change::Clock | Change::Moment;
}

void Document::startStudying() {
    layingOut_.abandon();
    diagramming_.abandon();
    drawing_.reset();
    diagrams_.reset();
    picked_.clear();
    if (contents_ && contents_->net() != nullptr) {
        startVerifying();
    }
    if (isDrawn() || (contents_ && contents_->net() != nullptr)) {
        startDrawing();
    }
    if (contents_ && contents_->plant() != nullptr) {
        startDiagrams();
    }
}

void Document::startDrawing() {
    layingOut_.start(
        [this, contents = contents_, arrangement = arrangement_](const Job::Context& context) {
            const Net* drawn = std::get_if<Net>(&contents->source.content);
            return [this, arrangement,
                    drawing = shared(drawn != nullptr ? drawingOf(*drawn, context.stop)
                                                      : drawingOf(*contents->model, arrangement))] {
                // A move may have been undone meanwhile.
                drawing_ = arrangement == arrangement_
                               ? drawing
                               : shared(Drawing{arranged(*drawing->automatic, arrangement_),
                                                drawing->lanes, drawing->automatic});
                Q_EMIT changed(Change::Drawing | Change::Progress);
            };
        },
        reporting("Could not draw the net"));
}

void Document::startDiagrams() {
    diagramming_.start(
        [this, model = *contents_->model](const Job::Context&) {
            return [this, diagrams = shared(diagramsOf(*model.plant()))] {
                diagrams_ = diagrams;
                Q_EMIT changed(Change::Diagrams | Change::Progress);
            };
        },
        reporting("Could not draw the conflicts"));
}

void Document::startVerifying() {
    verifying_.start(
        [this, model = *contents_->model](const Job::Context& context) {
            const Budget budget(verifyingLimit, context.stop);
            const auto verification = shared(verify(model, budget));
            return [this, verification] {
                verification_ = verification;
                Q_EMIT changed(Change::Verification | Change::Progress);
            };
        },
        reporting("Could not verify the net"));
}

void Document::startScheduling(const Model& model, const std::shared_ptr<const Method>& method) {
    runningMethod_ = qt(method->name);
    scheduling_.start(
        [this, model, method, limits = runOptions_, searched = searched_,
         before = searchedContents_, goal = objectiveFor(model)](const Job::Context& context) {
            const auto show = [&](const Result& result) -> Job::Reply {
                return [this, outcome = shared(outcomeOf(model, result))] { setOutcome(outcome); };
            };
            RunOptions options = limits;
            options.objective = goal;
            options.stop = context.stop;
            if (searched) {
                return show(withConflict(model,
                                         carriedOver(*before->model, searched->result, model,
                                                     batchnet::run(model, *method, options)),
                                         options));
            }
            options.progress = [&](const Result& result) { context.post(show(result)); };
            return show(withConflict(model, batchnet::run(model, *method, options), options));
        },
        [this](const Problems& problems) { setOutcome(shared(refusal(problems))); });
}

void Document::setOutcome(std::shared_ptr<const Outcome> outcome) {
    const Changes rebuilt = adoptRebuilt();
    outOfDate_ = outOfDate_ && !outcome;
    outcome_ = std::move(outcome);
    if (isBar(selection_)) {
        selection_ = {};
    }
    highlight_ = highlightOf(*this, selection_);
    Q_EMIT changed(rebuilt | moveClock(clock_) | Change::Outcome | Change::Selected |
                   Change::Progress | Change::Clock | Change::Moment);
}

void Document::run() {
    searched_.reset();
    if (rebuilding_.running()) {
        runsInFull_ = true;
    } else if (const auto contents = rebuilt_ ? rebuilt_ : contents_;
               working() && contents->plant() != nullptr) {
        // The working schedule stays in sight until there is a better one.
        startReplanning(*contents->model, method_);
        Q_EMIT changed(Change::Progress);
    } else if (contents && contents->model) {
        outOfDate_ = false;
        startScheduling(*contents->model, method_);
        setOutcome(nullptr);
    }
}

void Document::keepOutcome(std::shared_ptr<const Outcome> outcome) {
    // It is of the contents, which are about to be replaced.
    if (rebuilding()) {
        return;
    }
    if (working()) {
        setWorking("Use another schedule", nullptr, std::move(outcome));
        return;
    }
    scheduling_.abandon();
    searched_.reset();
    outOfDate_ = false;
    setOutcome(std::move(outcome));
}

void Document::countStates() {
    timedGraph_.reset();
    counting_.start(
        [this, model = *contents_->model, limits = runOptions_](const Job::Context& context) {
            const Budget budget(limits.timeLimit, context.stop);
            return
                [this, size = countTimedStates(*model.ordinaryNet(), budget, limits.memoryLimit)] {
                    timedGraph_ = size;
                    Q_EMIT changed(Change::Count | Change::Progress);
                };
        },
        [this](const Problems& problems) {
            Q_EMIT changed(Change::Count);
            reporting("Could not count the timed states")(problems);
        });
    Q_EMIT changed(Change::Count | Change::Progress);
}

void Document::stop() {
    loading_.abandon();
    verifying_.stop();
    scheduling_.stop();
    counting_.stop();
    study_.stop();
    Q_EMIT changed(Change::Progress);
}

void Document::setMethod(const Method& method) {
    setMethod(&method == method_.get() ? method_ : unowned(method));
}

void Document::setMethod(std::shared_ptr<const Method> method) {
    method_ = std::move(method);
    run();
}

void Document::setObjective(Objective objective) {
    objective_ = objective;
    run();
}

void Document::setBuildOptions(BuildOptions options) {
    if (loading_.running()) {
        std::exchange(repeatLoad_, {})(options);
    } else if (isDrawn() && drawing_) {
        // Only the durations bear on a drawn net, and they are part of it.
        const DurationRule rule = options.durations.value_or(drawing_->net.durations);
        options.durations.reset();
        buildOptions_ = options;
        setDurations(rule);
        run();
    } else if (contents_) {
        load(path_, [source = source()] { return source; }, options, {}, Origin::Rebuilt);
    }
}

void Document::setOptions(BuildOptions options, const RunOptions& limits) {
    const auto rulesOf = [](BuildOptions each) {
        return std::tuple(each.simplify, each.monitors, each.durations);
    };
    runOptions_ = limits;
    if (rulesOf(options) != rulesOf(buildOptions())) {
        setBuildOptions(options);
    } else if (!working()) { // Replanning would undo the moves that were made by hand.
        run();
    }
}

void Document::select(const Selection& selection) {
    selection_ = selection;
    picked_.clear();
    if (const auto* place = std::get_if<PlaceId>(&selection)) {
        picked_.insert(*place);
    } else if (const auto* transition = std::get_if<TransitionId>(&selection)) {
        picked_.insert(*transition);
    }
    highlight_ = highlightOf(*this, selection_);
    Q_EMIT changed(Change::Selected);
}

Changes Document::moveClock(Time time) {
    const Result* result = found();
    const Time before = clock_;
    if (!onSchedule_) {
        clock_ = std::max(time, Time());
    } else if (result != nullptr || !scheduling()) {
        // While a run is under way, the clock waits for its schedule.
        clock_ = std::clamp(time, Time(), result != nullptr ? result->makespan : Time());
    }
    std::optional<Moment> moment;
    if (const CheckedSchedule* checked = onSchedule_ ? schedule() : nullptr) {
        moment = momentAt(*contents_->plant(), checked->schedule, checked->usages, clock_);
    }
    Changes changes;
    changes.setFlag(Change::Clock, clock_ != before);
    changes.setFlag(Change::Moment, moment != moment_);
    moment_ = std::move(moment);
    return changes;
}

void Document::setClock(Time time) {
    if (const Changes changes = moveClock(time)) {
        Q_EMIT changed(changes);
    }
}

void Document::setGameClock(Time time, bool onSchedule) {
    // Downtime may begin after the last operation has ended.
    onSchedule_ = onSchedule && (found() == nullptr || time <= found()->makespan);
    setClock(time);
}

void Document::stepClock(bool forwards) {
    if (found() == nullptr) {
        return;
    }
    const std::vector<Time>& events = outcome_->events;
    if (const auto next = std::ranges::upper_bound(events, clock_);
        forwards && next != events.end()) {
        setClock(*next);
    } else if (!forwards && clock_ > events.front()) {
        setClock(*std::prev(std::ranges::lower_bound(events, clock_)));
    }
}

Job::Failure Document::reporting(const QString& what) {
    return [this, what](const Problems& problems) {
        Q_EMIT changed(Change::Progress);
        Q_EMIT failed(what, problems);
    };
}

Objective Document::objective() const {
    return contents_ && contents_->model ? objectiveFor(*contents_->model) : objective_;
}

Objective Document::objectiveFor(const Model& model) const {
    const std::span<const Objective> possible = objectivesOf(model);
    return std::ranges::count(possible, objective_) > 0 ? objective_ : possible.front();
}

const Result* Document::found() const {
    return outcome_ && outcome_->result.found() ? &outcome_->result : nullptr;
}

const CheckedSchedule* Document::schedule() const {
    return outcome_ && outcome_->result.checked ? &*outcome_->result.checked : nullptr;
}

QString Document::activity() const {
    if (loading_.running()) {
        return "Reading and building…";
    }
    if (rebuilding_.running()) {
        return "Checking the tables…";
    }
    if (std::ranges::any_of(findChildren<Job*>(), &Job::running)) {
        return "Writing…";
    }
    if (scheduling_.running()) {
        return runningMethod_.isEmpty() ? QString("Repairing the schedule…")
                                        : "Scheduling with " + runningMethod_ + "…";
    }
    if (counting_.running()) {
        return "Counting the timed states…";
    }
    if (layingOut_.running()) {
        return "Drawing the net…";
    }
    if (diagramming_.running()) {
        return "Drawing the conflicts…";
    }
    return verifying_.running() ? "Verifying the net…" : study_.activity();
}

bool Document::canStop() const {
    return loading_.running() || verifying_.running() || scheduling_.running() ||
           counting_.running() || !study_.activity().isEmpty();
}

} // namespace batchnet::ui

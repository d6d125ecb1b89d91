#include "ui/document/document.hpp"

#include "core/io/result_file.hpp"
#include "core/io/table_folder.hpp"
#include "ui/document/text.hpp"

#include <QDir>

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
    const QString whole = QDir::cleanPath(QDir().absoluteFilePath(path));
    load(whole, [file = pathOf(whole)] { return readSource(file); }, Change::File);
}

void Document::close() {
    loading_.abandon();
    adopt({}, nullptr, Change::File);
}

void Document::load(const QString& path, const std::function<Source()>& read, Changes changes) {
    repeatLoad_ = [=, this] { load(path, read, changes); };
    loading_.start(
        [=, this, options = buildOptions_](const Job::Context&) {
            return [=, this, contents = shared(contentsOf(read(), options))] {
                adopt(path, contents, changes);
            };
        },
        reporting("Could not open " + QDir::toNativeSeparators(path)));
    Q_EMIT changed(Change::Progress);
}

void Document::adopt(const QString& path, std::shared_ptr<const Contents> contents,
                     Changes changes) {
    for (Job* job : {&layingOut_, &verifying_, &scheduling_}) {
        job->abandon();
    }
    path_ = path;
    contents_ = std::move(contents);
    drawing_.reset();
    verification_.reset();
    outcome_.reset();
    selection_ = {};
    highlight_ = {};
    if (contents_ && contents_->model) {
        startScheduling();
    }
    if (contents_ && contents_->net() != nullptr) {
        startDrawing();
        startVerifying();
    }
    Q_EMIT changed(changes | Change::Contents | Change::Drawing | Change::Verification |
                   Change::Outcome | Change::Selected | Change::Progress | Change::Name);
}

void Document::startDrawing() {
    layingOut_.start(
        [this, model = *contents_->model](const Job::Context&) {
            return [this, drawing = shared(drawingOf(model))] {
                drawing_ = drawing;
                Q_EMIT changed(Change::Drawing | Change::Progress);
            };
        },
        reporting("Could not draw the net"));
}

void Document::startVerifying() {
    verifying_.start(
        [this, model = *contents_->model](const Job::Context& context) {
            const Budget budget(verifyingLimit, context.stop);
            const auto verification =
                shared(model.plant() != nullptr ? verify(*model.plant(), *model.plantNet(), budget)
                                                : verify(*model.net(), budget));
            return [this, verification] {
                verification_ = verification;
                Q_EMIT changed(Change::Verification | Change::Progress);
            };
        },
        reporting("Could not verify the net"));
}

void Document::startScheduling() {
    scheduling_.start(
        [this, model = *contents_->model, method = method_,
         goal = objective()](const Job::Context& context) {
            const auto show = [&](const Result& result) -> Job::Reply {
                return [this, outcome = shared(outcomeOf(model, result))] { setOutcome(outcome); };
            };
            const RunOptions options{
                .objective = goal, .stop = context.stop, .progress = [&](const Result& result) {
                    context.post(show(result));
                }};
            return show(batchnet::run(model, *method, options));
        },
        [this](const Problems& problems) { setOutcome(shared(refusal(problems))); });
}

void Document::setOutcome(std::shared_ptr<const Outcome> outcome) {
    outcome_ = std::move(outcome);
    if (isBar(selection_)) {
        selection_ = {};
    }
    highlight_ = highlightOf(*this, selection_);
    Q_EMIT changed(Change::Outcome | Change::Selected | Change::Progress);
}

void Document::run() {
    if (contents_ && contents_->model) {
        startScheduling();
        setOutcome(nullptr);
    }
}

void Document::stop() {
    loading_.abandon();
    verifying_.stop();
    scheduling_.stop();
    Q_EMIT changed(Change::Progress);
}

void Document::setMethod(const Method& method) {
    method_ = &method;
    run();
}

void Document::setObjective(Objective objective) {
    objective_ = objective;
    run();
}

void Document::setBuildOptions(BuildOptions options) {
    buildOptions_ = options;
    if (loading_.running()) {
        std::exchange(repeatLoad_, {})();
    } else if (contents_) {
        load(path_, [contents = contents_] { return contents->source; }, {});
    }
}

void Document::select(const Selection& selection) {
    selection_ = selection;
    highlight_ = highlightOf(*this, selection_);
    Q_EMIT changed(Change::Selected);
}

void Document::saveAs(const QString& path) {
    write(
        path, [contents = contents_, path] { writeSource(contents->source, pathOf(path)); },
        [this, path, from = path_] {
            if (path_ == from) {
                path_ = path;
                Q_EMIT changed(Change::Name);
            }
        });
}

void Document::exportSource(const QString& path) {
    write(path, [contents = contents_, path, options = buildOptions_] {
        writeSource(contents->source, pathOf(path), options);
    });
}

void Document::exportResult(const QString& path) {
    write(path, [contents = contents_, outcome = outcome_, path] {
        writeResult(*contents->model, outcome->result, pathOf(path));
    });
}

void Document::exportTables(const QString& folder) {
    write(folder, [contents = contents_, folder] {
        writeTableFolder(*contents->tables(), pathOf(folder));
    });
}

void Document::write(const QString& path, const std::function<void()>& work,
                     const Job::Reply& done) {
    // A job of its own, so that nothing done later can drop the news of a failure.
    auto* job = new Job(this);
    job->start(
        [=, this](const Job::Context&) {
            work();
            return [=, this] {
                job->deleteLater();
                done();
                Q_EMIT changed(Change::Progress);
                Q_EMIT written(path);
            };
        },
        [job, report = reporting("Could not write " + QDir::toNativeSeparators(path))](
            const Problems& problems) {
            job->deleteLater();
            report(problems);
        });
    Q_EMIT changed(Change::Progress);
}

Job::Failure Document::reporting(const QString& what) {
    return [this, what](const Problems& problems) {
        Q_EMIT changed(Change::Progress);
        Q_EMIT failed(what, problems);
    };
}

Objective Document::objective() const {
    return contents_ && contents_->tables() == nullptr ? Objective::Makespan : objective_;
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
    if (std::ranges::any_of(findChildren<Job*>(), &Job::running)) {
        return "Writing…";
    }
    if (scheduling_.running()) {
        return "Scheduling with " + qt(method_->name) + "…";
    }
    if (layingOut_.running()) {
        return "Drawing the net…";
    }
    return verifying_.running() ? "Verifying the net…" : "";
}

bool Document::canStop() const {
    return loading_.running() || verifying_.running() || scheduling_.running();
}

} // namespace batchnet::ui

// The open plant or net with all that is known about it. Views only listen to it.
#pragma once

#include "core/analysis/verifier.hpp"
#include "core/methods/registry.hpp"
#include "ui/document/contents.hpp"
#include "ui/document/job.hpp"
#include "ui/document/selection.hpp"

#include <QObject>

#include <memory>

namespace batchnet::ui {

enum class Change : unsigned {
    File = 1U,         ///< Another file is open, or none.
    Contents = 2U,     ///< Comes with all the changes below.
    Drawing = 4U,      ///< The net is laid out.
    Verification = 8U, ///< The verifier has finished.
    Outcome = 16U,     ///< A run has begun, improved or ended.
    Selected = 32U,    ///< The selection, or what it lights up.
    Progress = 64U,    ///< Work has begun or ended.
    Name = 128U,       ///< The path.
};
Q_DECLARE_FLAGS(Changes, Change)
Q_DECLARE_OPERATORS_FOR_FLAGS(Changes)

class Document : public QObject {
    Q_OBJECT

public:
    /// Reads, builds, draws, verifies and schedules in the background. If the file cannot be
    /// read, `failed` says why and the document stays as it was.
    void open(const QString& path);
    void reload() { open(path_); }
    void close();

    /// Saves a `.plant` file, which becomes the document's own.
    void saveAs(const QString& path);
    /// Each writes the format that the name asks for.
    void exportSource(const QString& path);
    void exportResult(const QString& path);
    /// Replaces the folder's tables.
    void exportTables(const QString& folder);

    /// Each of these schedules again.
    void setMethod(const Method& method);
    void setObjective(Objective objective);
    void setBuildOptions(BuildOptions options);
    void run();
    /// Keeps the best schedule so far.
    void stop();

    void select(const Selection& selection);

    const QString& path() const { return path_; }
    const Method& method() const { return *method_; }
    /// A drawn net has no orders, so only its makespan counts.
    Objective objective() const;
    BuildOptions buildOptions() const { return buildOptions_; }

    /// Each is null until it is ready.
    const std::shared_ptr<const Contents>& contents() const { return contents_; }
    const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }
    const std::shared_ptr<const Verification>& verification() const { return verification_; }
    const std::shared_ptr<const Outcome>& outcome() const { return outcome_; }
    /// Null unless a run has found a schedule, or firings for a drawn net.
    const Result* found() const;
    /// Null unless a run has found a plant's schedule.
    const CheckedSchedule* schedule() const;

    const Selection& selection() const { return selection_; }
    const Highlight& highlight() const { return highlight_; }

    /// What is going on in the background; empty for nothing.
    QString activity() const;
    bool scheduling() const { return scheduling_.running(); }
    bool canStop() const;

    /// Calls a view's member after each event that has one of these changes.
    template <typename View>
    void listen(Changes wanted, View* view, void (View::*member)()) const {
        connect(this, &Document::changed, view, [=](Changes changes) {
            if (changes.testAnyFlags(wanted)) {
                (view->*member)();
            }
        });
    }

Q_SIGNALS:
    /// The whole document is consistent by the time this is emitted.
    void changed(batchnet::ui::Changes changes);
    void written(const QString& path);
    void failed(const QString& what, const batchnet::Problems& problems);

private:
    void load(const QString& path, const std::function<Source()>& read, Changes changes);
    void adopt(const QString& path, std::shared_ptr<const Contents> contents, Changes changes);
    void startDrawing();
    void startVerifying();
    void startScheduling();
    void setOutcome(std::shared_ptr<const Outcome> outcome);
    void
    write(const QString& path, const std::function<void()>& work, const Job::Reply& done = [] {});
    Job::Failure reporting(const QString& what);

    QString path_;
    const Method* method_ = &methods().front();
    Objective objective_ = Objective::Makespan;
    BuildOptions buildOptions_;

    std::shared_ptr<const Contents> contents_;
    std::shared_ptr<const Drawing> drawing_;
    std::shared_ptr<const Verification> verification_;
    std::shared_ptr<const Outcome> outcome_;
    Selection selection_;
    Highlight highlight_;

    std::function<void()> repeatLoad_; ///< Starts the running load again, under new options.
    Job loading_;
    Job layingOut_;
    Job verifying_;
    Job scheduling_;
};

} // namespace batchnet::ui

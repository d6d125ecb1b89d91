// The open plant or net with all that is known about it. Views only listen to it.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "core/methods/registry.hpp"
#include "core/net/elements.hpp"
#include "ui/document/contents.hpp"
#include "ui/document/job.hpp"
#include "ui/document/selection.hpp"
#include "ui/document/study.hpp"

#include <QObject>
#include <QTimer>

#include <memory>

class QUndoStack;

namespace batchnet::ui {

enum class Change : unsigned {
    File = 1U, ///< Another file is open, or none.
    Contents =
        2U, ///< Comes with the changes below, up to `Count`; after an edit, not with `Drawing`.
    Drawing = 4U,      ///< The net is laid out.
    Verification = 8U, ///< The verifier has finished.
    Outcome = 16U,     ///< A run has begun, improved or ended.
    Selected = 32U,    ///< The selection, or what it lights up.
    Progress = 64U,    ///< Work has begun or ended.
    Name = 128U,       ///< The path, or whether there are unsaved edits.
    Diagrams = 256U,   ///< The diagram and the conflict graph are laid out.
    Clock = 512U,      ///< The time that the views show.
    Study = 1U << 20U, ///< The structure or the untimed behaviour.
    Moment = 1024U,    ///< What the plant is doing at that time.
    Count = 2048U,     ///< Counting the timed states has begun or ended.
    Layout = 4096U,    ///< The drawing was edited in any way, or an edit undone.
    Edit = 8192U, ///< That edit changed more than positions and notes, so earlier ids are void.
    /// `tables()`, at once. `Contents` follows, with `Edit`, when the net has been built anew.
    Tables = 16384U,
    Comparisons = 32768U,   ///< The user's own rules and kept results.
    Metamodels = 1U << 16U, ///< The models and runs to fit.
    Diagram = 1U << 17U,    ///< The positions in the drawing of a resource-task network.
    Working = 1U << 18U,    ///< The working schedule.
};
Q_DECLARE_FLAGS(Changes, Change)
Q_DECLARE_OPERATORS_FOR_FLAGS(Changes)

/// Firings for the token game to show.
struct WitnessRequest {
    std::vector<TransitionId> firings;
    std::optional<std::size_t> loopFrom;
    bool atEnd = false;
};

class Document : public QObject {
    Q_OBJECT

public:
    /// Changes a copy of the net, and of what is picked in it.
    using Edit = std::function<void(Net&, Elements&)>;
    /// Changes a copy of the tables.
    using TableEdit = std::function<void(Tables&)>;
    /// Makes a schedule that follows on from the one shown. It must own what it reads.
    using Reviser = std::function<Result(const Model&, const RunOptions&)>;
    /// For edits such as nudges, which merge for as long as they follow each other.
    static constexpr int repeatedGesture = 1;

    Document();
    ~Document() override;

    /// Reads, builds, draws, verifies and schedules in the background. If the file cannot be
    /// read, `failed` says why and the document stays as it was. The rules for monitors and
    /// durations suit one input, so they go back to their defaults; a reload keeps them.
    void open(const QString& path);
    /// A plant keeps its net's arrangement, unless that is saved and the file has one. It keeps its
    /// history too, in which other tables are one more step.
    void reload();
    /// Opens a net that has no file yet.
    void create(Net net);
    /// Opens a plant that has no file yet.
    void create(Tables tables);
    void close();

    /// Makes one step that can be undone; there must be a drawing. Of a generated net, only the
    /// positions, bends and notes can change. Steps with one text, pick and `gesture` merge.
    void edit(const QString& text, const Edit& change, int gesture = 0);
    /// Makes one step that can be undone, unless no cell changes, and renumbers the rows of the
    /// tables that change. Steps with one text and `gesture` merge. Validation, the net and a
    /// rule's schedule follow in the background; until then `contents()` is that of earlier tables.
    void editTables(const QString& text, const TableEdit& change, int gesture = 0);
    /// With all edits; null for a drawn net. The next edit frees them, unless they are shared.
    const Tables* tables() const { return tables_.get(); }
    const std::shared_ptr<const Tables>& sharedTables() const { return tables_; }
    /// Whether the tables differ from those last read or saved.
    bool tablesModified() const;
    /// Whether `contents()` has yet to catch up with `tables()`.
    bool rebuilding() const { return rebuilding_.running() || rebuilt_ != nullptr; }
    /// Null for none.
    const std::shared_ptr<const Comparisons>& comparisons() const { return attached_.comparisons; }
    const std::shared_ptr<const Metamodels>& metamodels() const { return attached_.metamodels; }
    const Arrangement& diagram() const { return attached_.diagram; }
    /// Each is an edit. Steps with one text and `gesture` merge.
    void setComparisons(const QString& text, std::shared_ptr<const Comparisons> comparisons);
    void setMetamodels(const QString& text, std::shared_ptr<const Metamodels> metamodels,
                       int gesture = 0);
    void setDiagram(const QString& text, Arrangement diagram, int gesture = 0);
    /// Null for none. While there is one, a run replans it and an edit of the tables repairs it.
    const std::shared_ptr<const WorkingSchedule>& working() const { return attached_.working; }
    /// An edit. Without an `outcome` that shows it, it is repaired in the background.
    void setWorking(const QString& text, std::shared_ptr<const WorkingSchedule> working,
                    std::shared_ptr<const Outcome> outcome = nullptr, int gesture = 0);
    /// Runs `work` in the background. What it finds becomes the working schedule, as an edit.
    /// Otherwise nothing changes, and `refused` says why.
    void revise(const QString& text, const Reviser& work, int gesture = 0);
    int newGesture() { return ++gestures_; }
    /// For a drawn net, as an edit.
    void setDurations(DurationRule rule);
    /// Lays a drawn net out in the background, or undoes the rearranging of a generated one. It is
    /// an edit, and one made meanwhile calls it off.
    void layOutAgain();
    QUndoStack& history() const { return *history_; }
    bool modified() const;
    /// Whether the net is the user's own, and not generated from tables.
    bool isDrawn() const { return contents_ && contents_->tables() == nullptr; }
    /// With all edits.
    Source source() const;

    /// Saves a `.plant` file, or PNML for a drawn net, which becomes the document's own. `done`
    /// is called once nothing is left unsaved.
    void saveAs(const QString& path, const Job::Reply& done = [] {});
    /// Whether the document's own path, which may be a folder of tables, can hold all of it.
    bool canSaveInPlace() const;
    /// Each writes the format that the name asks for.
    void exportSource(const QString& path);
    void exportResult(const QString& path);
    /// Replaces the folder's tables.
    void exportTables(const QString& folder);
    /// Runs `work`, which must own what it reads, in the background, and reports how it went.
    void
    write(const QString& path, const std::function<void()>& work, const Job::Reply& done = [] {});

    /// Each of these schedules again.
    void setMethod(const Method& method);
    /// For one that is not in the registry, such as the user's own rule.
    void setMethod(std::shared_ptr<const Method> method);
    void setObjective(Objective objective);
    void setBuildOptions(BuildOptions options);
    /// Takes all but the objective, the stop token and the callback from `limits`.
    void setOptions(BuildOptions options, const RunOptions& limits);
    void run();
    /// Counts the net's timed states, within the limits of a run.
    void countStates();
    /// Keeps the best schedule so far.
    void stop();
    /// Takes a schedule that was made elsewhere in place of its own.
    void keepOutcome(std::shared_ptr<const Outcome> outcome);

    void select(const Selection& selection);
    /// Picks parts of the drawing. A node that is picked alone is also the selection.
    void pick(Elements elements);
    const Elements& picked() const { return picked_; }

    /// Keeps the clock between 0 and the makespan.
    void setClock(Time time);
    /// For the token game. Off the schedule, the clock has no end and the plant no moment.
    void setGameClock(Time time, bool onSchedule);
    /// Moves the clock to the next time at which anything starts or ends, or to the previous.
    void stepClock(bool forwards);

    /// Starts an untimed game at the start of that trace, and brings the net forward. The firings
    /// from `loopFrom` on can repeat for ever.
    void playWitness(std::vector<TransitionId> firings, std::optional<std::size_t> loopFrom = {}) {
        Q_EMIT witnessWanted({std::move(firings), loopFrom, false});
    }
    /// The same, but at the trace's end.
    void showMarking(std::vector<TransitionId> firings) {
        Q_EMIT witnessWanted({std::move(firings), std::nullopt, true});
    }

    const QString& path() const { return path_; }
    const Method& method() const { return *method_; }
    /// The chosen one, or the model's default where it has no such objective.
    Objective objective() const;
    BuildOptions buildOptions() const {
        return loading_.running() ? loadingOptions_ : buildOptions_;
    }
    const RunOptions& runOptions() const { return runOptions_; }

    /// Each is null until it is ready.
    const std::shared_ptr<const Contents>& contents() const { return contents_; }
    const std::shared_ptr<const Drawing>& drawing() const { return drawing_; }
    const std::shared_ptr<const Diagrams>& diagrams() const { return diagrams_; }
    const std::shared_ptr<const Verification>& verification() const { return verification_; }
    const std::shared_ptr<const Outcome>& outcome() const { return outcome_; }
    const std::optional<TimedGraphSize>& timedGraph() const { return timedGraph_; }
    /// Whether there has been an edit since the last run, so that any outcome is an earlier one.
    bool outOfDate() const { return outOfDate_; }
    /// Null unless a run has found a schedule, or firings for a drawn net.
    const Result* found() const;
    /// Null unless a run has found a plant's schedule.
    const CheckedSchedule* schedule() const;

    Study& study() { return study_; }
    const Study& study() const { return study_; }

    const Selection& selection() const { return selection_; }
    const Highlight& highlight() const { return highlight_; }

    Time clock() const { return clock_; }
    /// The plant at the clock's time. Empty without a plant's schedule.
    const std::optional<Moment>& moment() const { return moment_; }

    /// What is going on in the background; empty for nothing.
    QString activity() const;
    bool scheduling() const { return scheduling_.running(); }
    bool counting() const { return counting_.running(); }
    bool canStop() const;

    /// For a job: says that `what` could not be done, and why.
    Job::Failure reporting(const QString& what);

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
    /// `layOutAgain` has ended. Without Graphviz's answer, the layout is a simpler one.
    void laidOut(bool inFull);
    void written(const QString& path);
    void refused(const QString& reason);
    void witnessWanted(const batchnet::ui::WitnessRequest& request);
    void failed(const QString& what, const batchnet::Problems& problems);

private:
    class EditCommand;
    class TablesCommand;
    class RearrangeCommand;
    class AttachCommand;
    class WorkingCommand;
    /// What is saved with the plant or net, and has no bearing on it.
    struct Attachments {
        std::shared_ptr<const Comparisons> comparisons;
        std::shared_ptr<const Metamodels> metamodels;
        Arrangement diagram;
        std::shared_ptr<const WorkingSchedule> working;
        bool operator==(const Attachments&) const = default;
    };
    /// Whether what is loaded is another document, or this one anew.
    enum class Origin { Other, Reloaded, Rebuilt };

    void read(const QString& path, BuildOptions options, Origin origin);
    void load(const QString& path, const std::function<Source()>& source, BuildOptions options,
              Changes changes, Origin origin);
    void adopt(const QString& path, std::shared_ptr<const Contents> contents, Changes changes,
               Origin origin = Origin::Other);
    /// Abandons and drops all that was worked out from the net.
    void forgetResults();
    /// The same, but a run goes on.
    void dropResults();
    void showEdited(Drawing drawing, const Elements& picked, bool isCosmetic);
    void remodel();
    void setPicked(Elements elements);
    void rearrange(const QString& text, const Net& net, Elements picked, int gesture);
    static Attachments attachmentsOf(const Source& source);
    void attach(const QString& text, Attachments attachments, Change change, int gesture);
    void takeReloaded(const Source& source);
    void showTables(std::shared_ptr<const Tables> tables);
    void rebuild();
    void endGrace();
    /// Puts `rebuilt_`, if there is any, in place of the contents.
    Changes adoptRebuilt();
    std::shared_ptr<const Method> quickMethod(const Model& model) const;
    Objective objectiveFor(const Model& model) const;
    Source sourceWithoutContent() const;
    static Changes allOfContents();
    static std::shared_ptr<const Method> unowned(const Method& method) {
        return {std::shared_ptr<const Method>(), &method};
    }
    /// Starts all that follows from new contents, but for the schedule.
    void startStudying();
    void startDrawing();
    void startDiagrams();
    void startVerifying();
    void startScheduling(const Model& model, const std::shared_ptr<const Method>& method);
    /// From the working schedule. Without a method, it is only repaired.
    void startReplanning(const Model& model, const std::shared_ptr<const Method>& method);
    Changes moveClock(Time time);
    void setOutcome(std::shared_ptr<const Outcome> outcome);

    QString path_;
    std::shared_ptr<const Method> method_ = unowned(methods().front());
    QString runningMethod_;
    Objective objective_ = Objective::Makespan;
    RunOptions runOptions_;
    BuildOptions buildOptions_;
    BuildOptions loadingOptions_; ///< They count once the running load has succeeded.
    Origin loadingOrigin_ = Origin::Other;

    std::shared_ptr<const Tables> tables_;
    std::shared_ptr<const Tables> savedTables_;
    Attachments attached_;
    Attachments savedAttached_;
    Problems readingWarnings_;
    std::shared_ptr<const Contents> rebuilt_; ///< Held back for its schedule while `grace_` runs.
    QTimer grace_;
    bool runsInFull_ = false; ///< Whether the rebuilt net gets the chosen method, or a rule.
    /// The last schedule that a search found before an edit. It stands wherever it still fits.
    std::shared_ptr<const Outcome> searched_;
    std::shared_ptr<const Contents> searchedContents_;

    std::shared_ptr<const Contents> contents_;
    std::shared_ptr<const Drawing> drawing_;
    std::shared_ptr<const Diagrams> diagrams_;
    std::shared_ptr<const Verification> verification_;
    std::shared_ptr<const Outcome> outcome_;
    std::optional<TimedGraphSize> timedGraph_;
    Selection selection_;
    Highlight highlight_;
    Time clock_;
    bool onSchedule_ = true;
    std::optional<Moment> moment_;

    QUndoStack* history_;
    Elements picked_;
    Arrangement arrangement_;
    QString savedPath_;
    int gestures_ = repeatedGesture;
    int openings_ = 0; ///< Tells a save that ends late whether its document is still open.
    int revision_ = 0; ///< Tells it whether there have been edits since.
    bool outOfDate_ = false;

    std::function<void(BuildOptions)>
        repeatLoad_; ///< Starts the running load again, under new options.
    Job loading_;
    Job rebuilding_;
    Job layingOut_;
    Job diagramming_;
    Job verifying_;
    Job scheduling_;
    Job counting_;
    Study study_{*this};
};

} // namespace batchnet::ui

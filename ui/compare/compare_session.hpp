// The results that stand side by side: the last comparison's runs, and those the document keeps.
#pragma once

#include "core/io/comparisons.hpp"
#include "core/methods/difference.hpp"
#include "ui/document/document.hpp"

#include <QObject>

namespace batchnet::ui {

struct ResultRow : Compared {
    /// What it was made for or last checked against, which need not be the document's now.
    std::shared_ptr<const Contents> contents;

    /// Tells it from all other rows, and stays as the row improves.
    std::string key() const { return (isKept() ? "kept " : "run ") + name; }
    bool hasSchedule() const { return result->found(); }
};

using ResultRows = std::vector<ResultRow>;

class CompareSession : public QObject {
    Q_OBJECT

public:
    explicit CompareSession(Document& document);

    /// Runs every rule and the `others`, as far as they suit the model, in place of earlier runs.
    void start(std::span<const Method* const> others, int seeds);
    /// Runs only the user's rules, and leaves the other runs as they are.
    void rerunUserRules(int seeds);
    /// Keeps what has been found so far.
    void stop() {
        waiting_ = nullptr;
        running_.stop();
    }
    bool running() const { return running_.running(); }
    /// Whether any work is under way.
    bool busy() const;
    /// The runs that have ended, and all that were asked for.
    std::pair<int, int> progress() const { return {ended_, planned_}; }

    /// The runs in the order of their lineup, then the document's schedule unless it is one of
    /// them, then the kept results. That schedule alone makes no row.
    const ResultRows& rows() const { return rows_; }
    bool hasRuns() const { return !runs_.empty(); }
    /// Whether the document or its objective has changed since the runs.
    bool outOfDate() const;
    /// Whether a row is of the document and its objective as they are now.
    bool isCurrent(const ResultRow& row) const;

    /// These three are edits of the document. A name that is taken gets a number.
    void keep(const ResultRow& row, const std::string& name);
    void remove(const ResultRow& kept);
    void setRules(std::vector<UserRule> rules);

    /// Empty if the row can be made the document's schedule.
    QString whyNotAdoptable(const ResultRow& row) const;
    void adopt(const ResultRow& row);
    /// Both rows are runs of rules. `differenceFound` follows.
    void findDifference(const ResultRow& first, const ResultRow& second);

Q_SIGNALS:
    void changed();
    void adopted();
    void differenceFound(const std::optional<batchnet::Difference>& difference,
                         const QString& summary);

private:
    Comparisons saved() const;
    void save(const QString& text, Comparisons comparisons);
    Lineup userRules() const;
    void run(const Lineup& lineup, int seeds);
    void receive(const Compared& row);
    void follow(Changes changes);
    void recheckKept();
    /// Null unless the document has a schedule that can stand beside the rows, and adds to them.
    const Compared* onScreen(const Comparison& rows);
    void gather();

    Document& document_;
    std::shared_ptr<const Contents> contents_; ///< Of the runs, as is the objective.
    Objective objective_ = Objective::Makespan;
    std::vector<std::string> order_;
    Comparison runs_;
    std::function<void()> waiting_; ///< A run that was asked for while an edit was being built.
    int ended_ = 0;
    int planned_ = 0;

    Objective keptObjective_ = Objective::Makespan;
    std::shared_ptr<const Contents> keptContents_;
    Comparison kept_;
    std::shared_ptr<const Outcome> outcome_; ///< That `onScreen_` is of.
    Compared onScreen_;
    ResultRows rows_;

    Job running_;
    Job rechecking_;
    Job keeping_;
    Job adopting_;
    Job differing_;
};

} // namespace batchnet::ui

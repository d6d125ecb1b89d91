// A schedule as rows of bars, ready to paint. It knows nothing of pixels.
#pragma once

#include "ui/document/contents.hpp"
#include "ui/document/selection.hpp"

// Last, because the moc of Qt 6.4 cannot parse <chrono> where that comes first.
#include "core/plant/calendar.hpp"

#include <QStringList>

#include <algorithm>
#include <span>
#include <vector>

namespace batchnet {
struct HybridChart;
}

namespace batchnet::ui {

struct Curve;

/// In place of `Bar::product`, for a bar without a colour of its own.
inline constexpr int noProduct = -1;

/// What `Activity::Blocked` means for a batch of a hybrid plan.
inline constexpr std::string_view heldCaption = "Held past its least time";

struct Bar {
    Time start;
    Time end;
    Activity activity = Activity::Busy;
    int product = 0;
    /// What a click selects: an operation, a firing, or a span of waiting, changeover or downtime,
    /// the monitor that a batch holds, or in a game's chart the transition.
    std::variant<OperationId, FiringId, SpanRef, CliqueId, TransitionId> subject;
    std::optional<OperationId> operation; ///< That it runs, or that it follows or prepares.
    std::optional<StateNeed> need;        ///< In the row of a valve or tank.
    std::optional<std::size_t> firing;    ///< Its position in a game's trace.
    bool isBaseline = false;              ///< It is the schedule's, below the bars of a game.
    /// These three are for the bars of a net that comes from no recipes.
    std::optional<TransitionId> transition;
    std::optional<std::size_t> batch; ///< Its position in `Chart::hybrid`.
    QStringList captions;             ///< From the fullest to the shortest.

    Selection selection() const;
};

/// A sub-row: bars that do not overlap, from left to right.
using Track = std::vector<Bar>;

/// Puts each run of bars, whole, on the first track that is free for it.
std::vector<Track> pack(std::vector<Track> runs);
/// With the tracks of a schedule, if it has any runs, below those of a game.
std::vector<Track> packWithBaseline(std::vector<Track> runs, std::vector<Track> baseline);

/// The bars of a track that touch a period.
std::span<const Bar> barsWithin(const Track& track, double from, double to);

/// An order's release or due date.
struct Milestone {
    Time time;
    bool isDue = false;
    OrderId order{};
    int product = 0;
};

std::vector<Milestone> milestonesOf(const Contents& contents, OrderId id);

/// An operation has a bar in each of its monitors, so many of them would only repeat each other.
inline constexpr std::size_t mostMonitorRows = 40;

struct Row {
    QString name;
    Selection subject;
    std::vector<Track> tracks; ///< At least one.
    Track downtime;            ///< Covers all the tracks.
    std::vector<Milestone> milestones;
    std::shared_ptr<const Curve> curve; ///< In place of bars.
};

/// A net's resources are the units of its transitions.
enum class Grouping { ByResource, ByOrder, ByState, ByTransition };

struct Chart {
    Grouping grouping = Grouping::ByResource;
    std::vector<Row> rows;
    std::vector<Milestone> milestones;
    Time makespan;
    QString unit;
    bool ofGame = false;
    std::optional<Time> baseline;     ///< In a game's chart, the schedule's makespan.
    Time extent;                      ///< The axis reaches at least this far.
    std::optional<Calendar> calendar; ///< With one, the axis shows dates.
    QStringList colourNames;          ///< What each `Bar::product` of a net stands for.
    bool hasAmounts = false; ///< Its rows are taller, so that narrow bars have upright captions.
    std::shared_ptr<const HybridChart> hybrid;

    Time end() const { return std::max(makespan, extent); }
};

/// The result must have found something. A net without units gets a row for each transition.
/// By resource, the monitors stand in for the valves and tanks.
Chart chartOf(const Contents& contents, const Result& result, Grouping grouping);

/// A game's firings, each row with those of the `schedule` below them, if that is not null. A plant
/// has a row for each unit and monitor in use, or for each order.
Chart chartOf(const Contents& contents, std::span<const Firing> firings, const Result* schedule,
              Grouping grouping);

/// What to write on an operation's bar, from the fullest text to the shortest.
QStringList captionsOf(const Plant& plant, const ScheduledOperation& operation, Grouping grouping);

} // namespace batchnet::ui

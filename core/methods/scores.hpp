// The measures by which results are compared, and what one result scores on them.
#pragma once

#include "core/methods/model.hpp"
#include "core/methods/result.hpp"
#include "core/schedule/performance.hpp"

#include <map>
#include <span>
#include <string_view>
#include <vector>

namespace batchnet {

/// The first five are the objectives, in their order.
enum class Measure {
    Makespan,
    Completion,
    Tardiness,
    Cost,
    Throughput,
    LateOrders,
    Utilisation,
    Changeover,
    WorkInProgress,
    Gap,
    RunTime,
};

enum class Dimension { Time, Quantity, Count, Mean, Share, RunTime };

struct MeasureInfo {
    Measure measure;
    const char* key; ///< In JSON, CSV and `.plant` files.
    std::string_view heading;
    std::string_view summary;
    Dimension dimension;
    bool moreIsBetter = false;
};

std::span<const MeasureInfo> measures();
/// Those of a file's columns: a cost or a throughput only where it is the objective.
std::vector<MeasureInfo> measuresOf(Objective objective);
const MeasureInfo& infoOf(Measure measure);
Measure measureOf(Objective objective);

/// Lacks the measures that do not apply: for a net, those of orders and resources, and for a
/// hybrid net also the makespan and the work in progress.
using Scores = std::map<Measure, double>;

/// For a net, the firings that are under way; for a hybrid one, the batches in its units.
std::vector<LoadStep> workInProgressOf(const Model& model, const Result& result);
/// The gap is to the result's own bound.
Scores scoresOf(const Model& model, const Result& result);
/// The share of the value that a better schedule could save at most.
double gapOf(double value, double bound);
/// What no schedule can beat: the lower bound or, for a throughput, the upper one if it is known.
std::optional<double> boundOf(const Result& result);
/// Sets the gap to that bound. For a throughput, it is the share of the bound that is missed.
void setGap(Scores& scores, const Result& result, std::optional<double> bound);
/// Less is better: results with a schedule come first, and then by their values.
std::pair<bool, double> rankOf(const Result& result);

/// What a box plot shows. The quartiles are interpolated between neighbours.
struct Spread {
    double least = 0;
    double lowerQuartile = 0;
    double median = 0;
    double upperQuartile = 0;
    double most = 0;
};

/// There must be a value.
Spread spreadOf(std::vector<double> values);

} // namespace batchnet

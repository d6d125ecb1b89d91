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

/// The first three are the objectives, in their order.
enum class Measure {
    Makespan,
    Completion,
    Tardiness,
    LateOrders,
    Utilisation,
    Changeover,
    WorkInProgress,
    Gap,
    RunTime,
};

enum class Dimension { Time, Count, Mean, Share, RunTime };

struct MeasureInfo {
    Measure measure;
    const char* key; ///< In JSON, CSV and `.plant` files.
    std::string_view heading;
    std::string_view summary;
    Dimension dimension;
    bool moreIsBetter = false;
};

std::span<const MeasureInfo> measures();
const MeasureInfo& infoOf(Measure measure);
Measure measureOf(Objective objective);

/// Lacks the measures that do not apply: for a net, those of orders and resources.
using Scores = std::map<Measure, double>;

/// For a net, the firings that are under way.
std::vector<LoadStep> workInProgressOf(const Result& result);
/// The gap is to the result's own bound.
Scores scoresOf(const Model& model, const Result& result);
/// The share of the value that a better schedule could save at most.
double gapOf(double value, double bound);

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

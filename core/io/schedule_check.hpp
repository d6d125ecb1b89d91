// Reads a schedule in JSON, whoever wrote it, and checks it against a plant or a net.
#pragma once

#include "core/base/problem.hpp"
#include "core/net/net.hpp"
#include "core/schedule/baseline.hpp"

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace batchnet {

class Model;

struct CheckReport {
    struct Finding {
        /// The name of a `ViolationKind`, `firing` for firings that do not replay, or `claim` for a
        /// `makespan` or `value` that the schedule does not have.
        std::string kind;
        std::string message;
        std::vector<std::size_t> entries; ///< Positions in the file's list, from 0.
    };

    std::vector<Finding> findings;
    std::size_t entryCount = 0;
    bool ofFirings = false;
    bool ofBatches = false;
    std::map<Objective, double> values; ///< Of a schedule that passed.
    std::string timeUnit;
    Problems warnings;
    Schedule schedule;           ///< The operations whose names the plant has.
    std::vector<Firing> firings; ///< Empty unless they replay.

    bool passed() const { return findings.empty(); }
};

/// `file` is for messages. Throws `InputError` where the JSON is malformed or is no schedule.
CheckReport checkSchedule(const Plant& plant, std::string_view bytes, const std::string& file,
                          MonitorRule monitors = MonitorRule::Held);
CheckReport checkSchedule(const Net& net, std::string_view bytes, const std::string& file);
/// Against `model.network()`. A file with `firings` and no `batches` is played on the net.
CheckReport checkNetworkSchedule(const Model& model, std::string_view bytes,
                                 const std::string& file);

/// The schedule of an earlier state of the plant, matched by names. Throws as `checkSchedule` does.
Baseline readBaseline(const Plant& plant, std::string_view bytes, const std::string& file);

} // namespace batchnet

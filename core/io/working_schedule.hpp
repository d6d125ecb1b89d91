// The schedule that people work by, with its pins, its actual times and the time that it is now.
// It refers to the plant only by names, so it outlasts any edit.
#pragma once

#include "core/io/schedule_json.hpp"
#include "core/plant/tables.hpp"
#include "core/schedule/baseline.hpp"

#include <filesystem>
#include <memory>

class QDomElement;

namespace batchnet {

class XmlReader;
class XmlWriter;

struct WorkingSchedule {
    std::vector<WrittenOperation> operations;
    std::optional<Time> now;

    bool hasStarted(const WrittenOperation& operation) const {
        return operation.actual || (now && operation.start < *now);
    }
    /// Moves it to now, and with it the later work of its batches that has no actual times.
    void postpone(std::size_t operation);
};

/// Its operations have the positions that they have in `schedule`.
WorkingSchedule workingOf(const Plant& plant, const Schedule& schedule, std::optional<Time> now);
Baseline baselineOf(const Plant& plant, const WorkingSchedule& working);
std::string operationName(const WrittenOperation& operation);

/// Follows an edit that renames one order, resource, item or operation. Empty if it renames none.
std::optional<WorkingSchedule> afterRenaming(const WorkingSchedule& working, const Tables& before,
                                             const Tables& after);

/// From a `.plant` file, or from the JSON of a schedule. Throws `InputError`.
WorkingSchedule readWorkingSchedule(const std::filesystem::path& path);
/// The file's bytes, or for a `.plant` file the JSON of its working schedule.
std::string readScheduleFile(const std::filesystem::path& path);

/// The `<working>` element of a `.plant` file. Null stands for none.
void writeWorking(XmlWriter& xml, const WorkingSchedule* working);
std::shared_ptr<const WorkingSchedule> readWorking(XmlReader& xml, const QDomElement& element);

} // namespace batchnet

// What the checks of written schedules share. Private to this folder.
#pragma once

#include "core/base/text.hpp"
#include "core/io/schedule_check.hpp"
#include "core/io/schedule_json.hpp"
#include "core/schedule/checker.hpp"

#include <fmt/core.h>

namespace batchnet {

/// Looks up names of one kind, and reports those that it lacks.
template <typename Id>
class Directory {
public:
    /// `kind` completes "..., which is not ", as in `an order of the plant`.
    explicit Directory(std::string kind) : kind_(std::move(kind)) {}

    void add(std::string_view name, Id id) {
        ids_.emplace(name, id);
        names_.push_back(name);
    }

    std::optional<Id> find(const std::string& name, std::size_t entry, CheckReport& report) {
        if (const auto found = ids_.find(name); found != ids_.end()) {
            return found->second;
        }
        const auto [hint, isNew] = hints_.try_emplace(name);
        if (isNew && !names_.empty()) {
            hint->second = fmt::format(" The nearest is {}.", inQuotes(*nearestName(name, names_)));
        }
        report.findings.push_back({std::string(nameOf(ViolationKind::Unknown)),
                                   fmt::format("Entry {} names {}, which is not {}.{}", entry + 1,
                                               inQuotes(name), kind_, hint->second),
                                   {entry}});
        return std::nullopt;
    }

private:
    std::string kind_;
    std::map<std::string_view, Id> ids_;
    std::vector<std::string_view> names_;
    std::map<std::string, std::string> hints_;
};

template <typename Id, typename Named>
Directory<Id> directoryOf(const IdVector<Id, Named>& all, std::string kind) {
    Directory<Id> directory(std::move(kind));
    for (const Id id : all.ids()) {
        directory.add(all[id].name, id);
    }
    return directory;
}

/// `names` must outlive it.
inline Directory<TransitionId> directoryOf(const IdVector<TransitionId, std::string>& names) {
    Directory<TransitionId> directory("a transition of the net");
    for (const TransitionId id : names.ids()) {
        directory.add(names[id], id);
    }
    return directory;
}

/// Compares the claims with `report.values`, which it keeps only for a schedule that passes.
void checkClaims(const Claims& claims, const std::string& file, CheckReport& report);

} // namespace batchnet

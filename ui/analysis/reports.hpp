// The sentences and tables of the Analysis view.
#pragma once

#include "core/analysis/timed_states.hpp"
#include "core/analysis/verifier.hpp"
#include "ui/common/grid.hpp"
#include "ui/document/contents.hpp"

#include <memory>

namespace batchnet::ui {

QString verdictOf(const Contents& contents, const Verification& verification);

Sheet invariantSheet(const std::shared_ptr<const Contents>& contents,
                     const std::shared_ptr<const Verification>& verification);

/// The outcome must have a plant's schedule.
Sheet orderSheet(const std::shared_ptr<const Contents>& contents,
                 const std::shared_ptr<const Outcome>& outcome);
Sheet resourceSheet(const std::shared_ptr<const Contents>& contents,
                    const std::shared_ptr<const Outcome>& outcome,
                    const std::vector<ResourceId>& resources);
Sheet stateSheet(const std::shared_ptr<const Contents>& contents,
                 const std::shared_ptr<const Outcome>& outcome,
                 const std::vector<ResourceId>& resources);

/// The contents must have a net.
Sheet firingSheet(const std::shared_ptr<const Contents>& contents,
                  const std::shared_ptr<const Outcome>& outcome);
Sheet timedGraphSheet(const TimedGraphSize& size);
/// What a graph search did; empty for any other method.
QString searchOf(const Result& result);

} // namespace batchnet::ui

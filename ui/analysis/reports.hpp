// The sentences and tables of the Analysis view.
#pragma once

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
                    const std::shared_ptr<const Outcome>& outcome);

} // namespace batchnet::ui

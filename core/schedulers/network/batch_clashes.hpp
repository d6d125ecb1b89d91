// Finds the first thing that is wrong with the earliest schedule of a `BatchModel`.
#pragma once

#include "core/schedulers/network/batch_model.hpp"

namespace batchnet::rtn {

/// Wherever all the `culprits` run, one of the `remedies` holds.
struct BatchClash {
    std::optional<ResourceId>
        resource;   ///< Where two batches overlap; otherwise a reservoir is dry.
    Value time = 0; ///< The start of the last culprit.
    std::vector<Slot> culprits;
    std::vector<Order> remedies;
};

class BatchClashFinder {
public:
    explicit BatchClashFinder(const BatchModel& model) : model_(model) {}

    /// Null where the earliest schedule is valid. At equal times, reservoirs come first.
    const BatchClash* first();

private:
    void scan(const Reservoir& reservoir);
    void scan(ResourceId resource);
    void explain(const Reservoir& reservoir, Value lack);
    /// When the next batch of a stream moves its amount, after `done` of them.
    Value timeOf(const Stream& stream, int done) const;

    const BatchModel& model_;
    BatchClash clash_;
    std::vector<int> needed_; ///< For each stream, the batches that a scan has passed.
    std::vector<int> supplied_;
};

} // namespace batchnet::rtn

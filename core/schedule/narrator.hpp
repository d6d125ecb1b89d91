// An explanation in plain sentences.
#pragma once

#include "core/schedule/explanation.hpp"

#include <functional>
#include <string>

namespace batchnet {

/// Plain text with the user's names in it, so it needs escaping for any markup.
struct Passage {
    /// Where the text names an operation, in bytes.
    struct Mention {
        std::size_t offset = 0;
        std::size_t length = 0;
        std::size_t operation = 0;
    };

    std::string text;
    std::vector<Mention> mentions; ///< In the order of the text.

    Passage& operator<<(std::string_view words);
    Passage& operator<<(const Passage& other);
};

class Narrator {
public:
    using Spelling = std::function<std::string(Time)>;

    /// All three must outlive this. Without `moment`, a moment is spelled as a length is.
    Narrator(const Plant& plant, const Schedule& schedule, const Explanation& explanation,
             Spelling moment = {});

    /// As by `operationName`.
    Passage name(std::size_t operation) const;
    /// `It waits for R1, which Mix of P (order A, batch 1) holds until 7 h.`
    Passage wait(std::size_t operation) const;
    /// What the makespan consists of, and how its chain begins.
    Passage makespan() const;
    Passage bottleneck() const;
    /// When it ends, whether that is late, and why it ends no earlier.
    Passage order(OrderId id) const;
    /// The latest first.
    std::vector<OrderId> lateOrders() const;

    std::string length(Time time) const;
    std::string moment(Time time) const;

private:
    Passage reason(std::size_t operation) const;
    Passage unitReason(std::size_t operation) const;
    Passage company(const Wait& wait) const;
    Passage freedom(std::size_t operation) const;
    Passage makeUp(const Chain& chain, bool byOrder) const;
    Passage longestWait(const Chain& chain, OrderId id) const;
    const std::string& stateOf(std::size_t operation, ResourceId resource) const;

    const Plant& plant_;
    const Schedule& schedule_;
    const Explanation& explanation_;
    Spelling moment_;
};

} // namespace batchnet

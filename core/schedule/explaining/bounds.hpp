// What stops some operations from starting earlier together, while all others stay as they are.
#pragma once

#include "core/schedule/checking/states.hpp"
#include "core/schedule/explaining/occupancy.hpp"

namespace batchnet::explaining {

class Bounds {
public:
    /// The verdict has passed. It and the roster must outlive this.
    Bounds(const Roster& roster, const Verdict& verdict, MonitorRule monitors,
           std::optional<Time> now);

    /// All without slack, but for downtime.
    std::vector<Bound> tightOn(std::size_t operation) const;
    /// The one with the least slack. Work may pass downtime if it then fits in before.
    Bound leastOn(const Group& group) const;
    /// Whether only the checker can tell that so early a start needs no swap.
    bool isDoubtful(const Group& group, Time slack) const {
        return occupancy_.crowds(group, slack);
    }
    /// When its release and its predecessors allow it to start.
    Time readyTime(std::size_t operation) const;

private:
    /// Another operation, or another task of the batch.
    struct Tie {
        std::size_t other = 0;
        int precedenceRow = 0;
        Time limit; ///< Of a wait.
    };
    using Ties = std::vector<std::vector<Tie>>;

    static Ties predecessorsIn(const checking::BatchGraph& graph);
    void tieBatch(OrderId order, int batch, const Ties& predecessors);
    void collect(const Group& group, Tightest& tightest) const;
    void offerTies(const Group& group, std::size_t operation, Tightest& tightest) const;
    void offerValves(const Group& group, std::size_t operation, Tightest& tightest) const;

    const Roster& roster_;
    std::optional<Time> now_;
    Occupancy occupancy_;
    Ties predecessors_;
    Ties limits_; ///< To the later operations that its batches may wait for only so long.
    checking::Handovers handovers_;
    /// For each state of each resource, the operations that need it, by end and then by start.
    IdVector<ResourceId, std::vector<Indices>> needs_;
};

} // namespace batchnet::explaining

// Looks at the earliest schedule that the solver's bounds allow, for what is still wrong with it:
// batches that exchange their units, resources that are overloaded, changeovers cut short.
#pragma once

#include "core/schedulers/optimiser/encoding.hpp"

namespace batchnet::optimiser {

struct Clash {
    Moment at{};
    ResourceId resource{};
    /// Uses that overlap and together exceed the capacity, or two too close for a changeover.
    std::vector<const Use*> crowd;
};

class ClashFinder {
public:
    explicit ClashFinder(Encoding& encoding);

    /// Every alternative must be chosen. Gives the events of each time their turns, or returns
    /// false with flags that order them in a circle.
    bool takeTurns(std::vector<Literal>& circle);
    /// After `takeTurns`. The latest comes first.
    void find(std::vector<Clash>& clashes);
    /// The schedule, if there is no clash.
    Solution solution() const;

private:
    struct Edge {
        RunId to{};
        RunId from{};
        Literal guard;
        int next = 0; ///< The next edge from the same run.
    };
    struct Stay {
        Moment start{};
        Moment end{};
        const Use* use = nullptr;
    };

    void follow(RunId from, bool fromStart, RunId to, Literal guard);
    void findCircle(std::vector<Literal>& circle) const;
    void findOnUnit(ResourceId id, std::vector<Clash>& clashes) const;
    void findOnShared(ResourceId id, std::vector<Clash>& clashes);

    Encoding& encoding_;
    const FlatPlant& flat_;
    IdVector<RunId, Moment> starts_;
    IdVector<RunId, Grains> durations_;
    std::vector<Edge> edges_;
    IdVector<RunId, int> firstEdges_;
    IdVector<RunId, int> waitingFor_;
    std::vector<RunId> ready_;
    std::vector<Stay> stays_;
    std::vector<Stay> running_;
};

} // namespace batchnet::optimiser

// Which engines work on a plant, on which thread, and for what share of its time.
#pragma once

#include "core/schedulers/optimiser/blocks.hpp"
#include "core/schedulers/optimiser/local_searches.hpp"
#include "core/schedulers/optimiser/shop_search.hpp"

namespace batchnet::optimiser {

/// The engines of one thread, which take turns.
class Crew {
public:
    explicit Crew(const Incumbent& incumbent) : incumbent_(&incumbent) {}

    /// `name` is the finder under which the engine offers its solutions.
    void add(std::unique_ptr<Engine> engine, std::string_view name, double share);
    /// Gives one slice of time to the engine that is furthest behind its share, and counts little
    /// of a slice that improves the incumbent. Returns false if none has anything left to try.
    bool work(Pace& pace);

private:
    struct Member {
        std::unique_ptr<Engine> engine;
        std::string_view name;
        double share = 1;
        double used = 0;
    };
    const Incumbent* incumbent_;
    std::vector<Member> members_;
};

class Portfolio {
public:
    /// Where the plant has fixed runs, it must have others too, and the incumbent a solution.
    Portfolio(const FlatPlant& flat, Incumbent& incumbent);

    /// Offers the incumbent the plainest lists, which is quicker than any rule.
    void begin(const Budget& budget);
    /// Chosen by the plant's structure, for one of so many threads.
    Crew crewFor(int thread, int threads, Random& random);
    Crew crewFor(LocalSearch search, std::string_view name, Random& random);

private:
    std::unique_ptr<Engine> listSearch(LocalSearch search, std::string_view name, Random& random,
                                       double span = 1);

    const FlatPlant& flat_;
    Incumbent& incumbent_;
    Blocks blocks_;
    std::optional<ShopPool> shop_;
};

} // namespace batchnet::optimiser

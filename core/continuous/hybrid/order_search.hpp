// Branch and bound over the order of steps, best first. A linear programme times each beginning,
// and relaxes what follows it.
#pragma once

#include "core/continuous/hybrid/course.hpp"

#include <queue>

namespace batchnet::hybrid {

class OrderSearch {
public:
    /// The net must outlive the search. No course gains more than `ceiling`.
    OrderSearch(const SearchNet& net, double ceiling);

    /// Goes on for so many orders, and returns the best course that gains more than `toBeat`.
    std::optional<Course> advance(double toBeat, std::size_t orders, const Budget& budget);

    bool isOver() const { return open_.empty(); }
    /// No course gains more than this or than the best that is known; minus infinity at the end of
    /// a complete search.
    double ceiling() const;
    std::uint64_t expanded() const { return expanded_; }

private:
    struct Node {
        double ceiling = 0;
        std::vector<std::size_t> steps;
        bool operator<(const Node& other) const {
            return std::pair(ceiling, steps.size()) < std::pair(other.ceiling, other.steps.size());
        }
    };

    double ceilingOf(const Course& course, const Budget& budget) const;
    bool hasTurn(std::span<const std::size_t> steps, std::size_t step) const;

    const SearchNet& net_;
    std::vector<double> mostFirings_;
    std::priority_queue<Node> open_;
    double unexplored_ = -infinity; ///< The ceiling of what the search had to leave out.
    std::uint64_t expanded_ = 0;
};

} // namespace batchnet::hybrid

#include "core/schedulers/solver/activities.hpp"

#include <algorithm>

namespace batchnet::solver {

void Activities::addVariable() {
    activities_.push_back(0);
    positions_.push_back(absent);
}

void Activities::raise(int variable) {
    int at = positions_[variable];
    for (; at > 0 && activities_[heap_[(at - 1) / 2]] < activities_[variable]; at = (at - 1) / 2) {
        heap_[at] = heap_[(at - 1) / 2];
        positions_[heap_[at]] = at;
    }
    heap_[at] = variable;
    positions_[variable] = at;
}

void Activities::enqueue(Side side) {
    if (const int variable = variableOf(side); positions_[variable] == absent) {
        positions_[variable] = static_cast<int>(heap_.size());
        heap_.push_back(variable);
        raise(variable);
    }
}

void Activities::bump(Side side, double share) {
    const int variable = variableOf(side);
    activities_[variable] += step_ * share;
    if (positions_[variable] != absent) {
        raise(variable);
    }
}

void Activities::decay() {
    constexpr double memory = 0.95;
    constexpr double largest = 1e100;
    step_ /= memory;
    if (step_ > largest) {
        step_ /= largest;
        for (double& activity : activities_) {
            activity = activity > 0 ? std::max(activity / largest, 1 / largest) : 0;
        }
    }
}

void Activities::pop() {
    positions_[heap_.front()] = absent;
    const int last = heap_.back();
    heap_.pop_back();
    const int size = static_cast<int>(heap_.size());
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
        child +=
            child + 1 < size && activities_[heap_[child + 1]] > activities_[heap_[child]] ? 1 : 0;
        if (activities_[heap_[child]] <= activities_[last]) {
            break;
        }
        heap_[at] = heap_[child];
        positions_[heap_[at]] = at;
        at = child;
    }
    if (size > 0) {
        heap_[at] = last;
        positions_[last] = at;
    }
}

} // namespace batchnet::solver

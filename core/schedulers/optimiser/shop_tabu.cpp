#include "core/schedulers/optimiser/shop_tabu.hpp"

namespace batchnet::optimiser {
namespace {

constexpr int leastTenure = 4;
constexpr unsigned banBits = 14; // Bans that collide only forbid a little more.

} // namespace

ShopTabu::ShopTabu(const Shop& shop, Random& random)
    : shop_(shop), random_(random), graph_(shop), bans_(std::size_t{1} << banBits),
      tenure_(leastTenure + shop.jobs / shop.machines) {}

std::int64_t& ShopTabu::ban(int operation, int other) {
    return bans_[(static_cast<std::uint32_t>(operation) * 0x9e3779b1U +
                  static_cast<std::uint32_t>(other) * 0x85ebca6bU) >>
                 (32 - banBits)];
}

void ShopTabu::start(const ShopSchedule& schedule) {
    graph_.load(schedule);
    best_ = graph_.schedule();
    bestAt_ = clock_ += 4 * std::int64_t{tenure_};
}

void ShopTabu::findCriticalPath() {
    int operation = 0;
    int count = 0;
    for (const int last : graph_.jobEnds()) {
        if (graph_[last].end == graph_.schedule().makespan && random_.between(0, count++) == 0) {
            operation = last;
        }
    }
    for (path_.clear(); operation != graph_.none();) {
        path_.push_back(operation);
        const ShopGraph::Node& node = graph_[operation];
        const bool byJob =
            node.jobPrevious != graph_.none() && graph_[node.jobPrevious].end == node.head();
        const bool byMachine =
            node.previous != graph_.none() && graph_[node.previous].end == node.head();
        if (byMachine && (!byJob || (random_.next() & 1U) != 0)) {
            operation = node.previous;
        } else {
            operation = byJob ? node.jobPrevious : graph_.none();
        }
    }
    std::ranges::reverse(path_);
}

/// False only if no path leads from `earlier` to `later`.
bool ShopTabu::mayPrecede(int earlier, int later) const {
    return earlier != graph_.none() && later != graph_.none() &&
           (earlier == later || (graph_[earlier].end <= graph_[later].head() &&
                                 graph_[earlier].tail() >= graph_[later].rest &&
                                 graph_[earlier].rank < graph_[later].rank));
}

template <typename IsTabu>
void ShopTabu::consider(const Move& move, Grains estimate, Grains extraWork, IsTabu isTabu) {
    ++weighed_;
    const std::pair score(estimate, extraWork);
    if (score > chosenScore_) {
        return;
    }
    if (estimate >= best_.makespan && isTabu()) {
        fallback_ = random_.between(0, banned_++) == 0 ? move : fallback_;
        return;
    }
    ties_ = score < chosenScore_ ? 1 : ties_ + 1;
    if (ties_ == 1 || random_.between(1, ties_) == 1) {
        chosen_ = move;
        chosenScore_ = score;
    }
}

/// Moves the operation at one position of the path past those up to another.
void ShopTabu::weighShift(int from, int to) {
    const int moved = path_[from];
    const bool forwards = from < to;
    if (forwards ? mayPrecede(graph_[moved].jobNext, path_[to])
                 : mayPrecede(path_[to], graph_[moved].jobPrevious)) {
        return;
    }
    const int first = std::min(from, to);
    const int last = std::max(from, to);
    Grains end = graph_[graph_[path_[first]].previous].end;
    Grains estimate = 0;
    const auto place = [&](int operation) {
        const ShopGraph::Node& node = graph_[operation];
        end = std::max({end, node.release, graph_[node.jobPrevious].end}) + node.duration;
        estimate = std::max(estimate, end + graph_[node.jobNext].rest);
    };
    if (!forwards) {
        place(moved);
    }
    const int firstPassed = forwards ? first + 1 : first;
    const int lastPassed = forwards ? last : last - 1;
    for (int i = firstPassed; i <= lastPassed && estimate <= chosenScore_.first; ++i) {
        place(path_[i]);
    }
    if (forwards) {
        place(moved);
    }
    estimate = std::max(estimate, end + graph_[graph_[path_[last]].next].rest);
    const Move move{moved, graph_.schedule().ways[moved],
                    forwards ? path_[to] : graph_[path_[to]].previous, from, to};
    consider(move, estimate, 0, [&] {
        for (int i = firstPassed; i <= lastPassed; ++i) {
            if ((forwards ? ban(path_[i], moved) : ban(moved, path_[i])) > clock_) {
                return true;
            }
        }
        return false;
    });
}

/// Only a block's new first or last operation can shorten the path, and not at the path's own ends.
void ShopTabu::weighBlock(int first, int last) {
    const bool atFront = first > 0 || graph_[path_[first]].head() > 0;
    const bool atBack = last + 1 < std::ssize(path_);
    for (int i = first + 1; atFront && i <= last; ++i) {
        weighShift(i, first);
        if (i > first + 1) {
            weighShift(first, i);
        }
    }
    for (int i = atFront ? first + 1 : first; atBack && i < last; ++i) {
        weighShift(i, last);
        if (i < last - 1) {
            weighShift(last, i);
        }
    }
}

void ShopTabu::weighOtherMachines(int position) {
    const int moved = path_[position];
    const ShopGraph::Node& node = graph_[moved];
    const std::vector<Shop::Way>& ways = shop_.operations[moved].ways;
    const Grains ready = std::max(node.release, graph_[node.jobPrevious].end);
    const Grains rest = graph_[node.jobNext].rest;
    for (int way = 0; way < std::ssize(ways); ++way) {
        const auto [machine, duration] = ways[way];
        if (machine == node.machine || ready + duration + rest > chosenScore_.first) {
            continue;
        }
        int after = graph_.none();
        int before = graph_.firstOn(machine);
        for (; !mayPrecede(node.jobNext, after);
             after = std::exchange(before, graph_[before].next)) {
            // Going before what ends in time anyway gains nothing.
            if (before == graph_.none() ||
                (graph_[before].end > ready && !mayPrecede(before, node.jobPrevious))) {
                consider({moved, way, after, position, position},
                         std::max(ready, graph_[after].end) + duration +
                             std::max(rest, graph_[before].rest),
                         duration - node.duration,
                         [&, onto = machine] { return ban(moved, -1 - onto) > clock_; });
                if (graph_[before].rest <= rest) {
                    break;
                }
            }
        }
    }
}

void ShopTabu::forbidReturn(const Move& move) {
    const int tenure = tenure_ + random_.between(0, tenure_);
    if (move.from == move.to) {
        ban(move.operation, -1 - graph_[move.operation].machine) =
            clock_ + 2 * std::int64_t{tenure};
    }
    for (int i = move.from + 1; i <= move.to; ++i) {
        ban(move.operation, path_[i]) = clock_ + tenure;
    }
    for (int i = move.to; i < move.from; ++i) {
        ban(path_[i], move.operation) = clock_ + tenure;
    }
}

int ShopTabu::step() {
    findCriticalPath();
    chosenScore_ = {forever, 0};
    ties_ = banned_ = weighed_ = 0;
    const int length = static_cast<int>(path_.size());
    for (int first = 0, last = 0; first < length; first = ++last) {
        while (last + 1 < length && graph_[path_[last]].next == path_[last + 1]) {
            ++last;
        }
        weighBlock(first, last);
    }
    for (int position = 0; position < length; ++position) {
        if (shop_.operations[path_[position]].ways.size() > 1) {
            weighOtherMachines(position);
        }
    }
    if (weighed_ == 0) {
        return 0;
    }
    const Move move = ties_ > 0 ? chosen_ : fallback_;
    ++clock_;
    forbidReturn(move);
    graph_.move(move.operation, move.way, move.after);
    if (graph_.schedule().makespan < best_.makespan) {
        best_ = graph_.schedule();
        bestAt_ = clock_;
    }
    return weighed_;
}

} // namespace batchnet::optimiser

#include "core/modelling/simplification.hpp"

#include <algorithm>
#include <set>

namespace batchnet {
namespace {

class Simplifier {
public:
    Simplifier(const Route& route, const TaskGraph& graph)
        : route_(route), tasks_(graph.tasks), inputs_(route.tasks.size()),
          outputs_(route.tasks.size()), position_(route.tasks.size()) {
        for (const Link& link : graph.links) {
            add(link);
        }
        for (std::size_t i = 0; i < tasks_.size(); ++i) {
            position_[tasks_[i]] = i;
        }
    }

    TaskGraph run() {
        do {
            for (const TaskId task : tasks_) {
                removeImpliedLinks(task);
            }
        } while (removeGates());

        TaskGraph graph{tasks_, {}};
        for (const TaskId task : tasks_) {
            for (const std::size_t link : outputs_[task]) {
                graph.links.push_back(links_[link]);
            }
        }
        return graph;
    }

private:
    void add(const Link& link) {
        outputs_[link.from.task].insert(links_.size());
        inputs_[link.to].insert(links_.size());
        links_.push_back(link);
    }

    void remove(std::size_t link) {
        outputs_[links_[link].from.task].erase(link);
        inputs_[links_[link].to].erase(link);
    }

    /// A link without a waiting limit is an implicit place if another path joins its ends.
    void removeImpliedLinks(TaskId task) {
        if (outputs_[task].size() < 2) {
            return;
        }
        // Nearer targets first, so that a longer path is seen before the link that it implies.
        std::vector<std::size_t> links(outputs_[task].begin(), outputs_[task].end());
        std::ranges::stable_sort(links, {}, [&](std::size_t i) {
            return std::pair(position_[links_[i].to], !links_[i].maxWait);
        });
        const std::size_t horizon = position_[links_[links.back()].to];
        std::set<TaskId> reached;
        for (const std::size_t link : links) {
            if (reached.contains(links_[link].to) && !links_[link].maxWait) {
                remove(link);
            } else if (!links_[link].from.atStart) {
                reach(links_[link].to, horizon, reached);
            }
        }
    }

    void reach(TaskId from, std::size_t horizon, std::set<TaskId>& reached) const {
        for (std::vector<TaskId> open{from}; !open.empty();) {
            const TaskId task = open.back();
            open.pop_back();
            if (position_[task] <= horizon && reached.insert(task).second) {
                for (const std::size_t link : outputs_[task]) {
                    open.push_back(links_[link].to);
                }
            }
        }
    }

    /// A gate is needed only where it waits for several tasks on behalf of several others.
    bool isNeeded(TaskId gate) const {
        const auto several = [&](const std::set<std::size_t>& links, auto otherEnd) {
            return links.size() > 1 || route_.tasks[otherEnd(links_[*links.begin()])].weight >
                                           route_.tasks[gate].weight;
        };
        return !inputs_[gate].empty() && !outputs_[gate].empty() &&
               several(inputs_[gate], [](const Link& link) { return link.from.task; }) &&
               several(outputs_[gate], [](const Link& link) { return link.to; });
    }

    void bypass(TaskId gate) {
        const std::set<std::size_t> inputs = inputs_[gate];
        const std::set<std::size_t> outputs = outputs_[gate];
        for (const std::size_t in : inputs) {
            for (const std::size_t out : outputs) {
                add({.from = links_[in].from,
                     .to = links_[out].to,
                     .precedenceRow =
                         std::max(links_[in].precedenceRow, links_[out].precedenceRow)});
            }
            remove(in);
        }
        for (const std::size_t out : outputs) {
            remove(out);
        }
    }

    bool removeGates() {
        std::vector<TaskId> kept;
        for (const TaskId task : tasks_) {
            const TaskKind kind = route_.tasks[task].kind;
            if ((kind == TaskKind::Split || kind == TaskKind::Join) && !isNeeded(task)) {
                bypass(task);
            } else {
                kept.push_back(task);
            }
        }
        std::swap(kept, tasks_);
        return tasks_.size() < kept.size();
    }

    const Route& route_;
    std::vector<TaskId> tasks_;
    std::vector<Link> links_;
    IdVector<TaskId, std::set<std::size_t>> inputs_;
    IdVector<TaskId, std::set<std::size_t>> outputs_;
    IdVector<TaskId, std::size_t> position_;
};

} // namespace

TaskGraph simplified(const Route& route, const TaskGraph& graph) {
    return Simplifier(route, graph).run();
}

} // namespace batchnet

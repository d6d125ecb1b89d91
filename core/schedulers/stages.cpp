#include "core/schedulers/stages.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace batchnet {
namespace {

template <typename T>
void sortUnique(std::vector<T>& values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

class Cutter {
public:
    Cutter(const Route& route, Campaign& campaign)
        : route_(route), campaign_(campaign), firstRun_(route.tasks.size()) {
        for (const Task& task : route.tasks) {
            campaign.batches = std::lcm(campaign.batches, task.lot);
        }
        for (const TaskId task : route.sequence) {
            firstRun_[task] = runs_.size();
            for (int batch = 0; batch < campaign.batches; batch += route.tasks[task].lot) {
                runs_.push_back({.task = task, .batch = batch, .run = runs_.size()});
            }
        }
        campaign.runCount = runs_.size();
    }

    void cut() {
        addMembers(components());
        addBonds();
        addTenancies();
        std::map<std::vector<TaskId>, std::size_t> shapes;
        for (Stage& stage : campaign_.stages) {
            finish(stage);
            std::vector<TaskId> twins;
            twins.reserve(stage.members.size());
            for (const Stage::Member& member : stage.members) {
                twins.push_back(route_.tasks[member.task].twin);
            }
            stage.shape = shapes.emplace(std::move(twins), shapes.size()).first->second;
            for (const StageId next : stage.successors) {
                ++campaign_.stages[next].predecessorCount;
            }
        }
        campaign_.shapeCount = shapes.size();
    }

private:
    std::size_t runOf(TaskId task, int batch) const {
        return firstRun_[task] + batch / route_.tasks[task].lot;
    }

    NodeId nodeOf(Event event, int batch) const {
        const std::size_t member = memberOf_[runOf(event.task, batch)];
        return event.atStart ? Stage::startOf(member) : Stage::endOf(member);
    }

    /// Waiting limits and claims tie later runs back to earlier ones, so the stages are the strong
    /// components.
    std::vector<std::size_t> components() const {
        std::vector<std::pair<std::size_t, std::size_t>> edges;
        for (int batch = 0; batch < campaign_.batches; ++batch) {
            for (const Link& link : route_.links) {
                edges.emplace_back(runOf(link.from.task, batch), runOf(link.to, batch));
                if (link.maxWait) {
                    edges.emplace_back(runOf(link.to, batch), runOf(link.from.task, batch));
                }
            }
            for (const Claim& claim : route_.claims) {
                edges.emplace_back(runOf(claim.closer.task, batch), runOf(claim.opener, batch));
            }
        }
        const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                         edges.begin(), edges.end(), runs_.size());
        std::vector<std::size_t> component(runs_.size());
        boost::strong_components(graph, boost::make_iterator_property_map(
                                            component.begin(), get(boost::vertex_index, graph)));
        return component;
    }

    /// Members come batch by batch, and a lot with the last of its batches. What a lot holds up
    /// comes after it.
    std::vector<std::size_t> runsInOrder() const {
        std::vector<int> rank(runs_.size());
        for (const Stage::Member& run : runs_) {
            rank[run.run] = run.batch + route_.tasks[run.task].lot - 1;
        }
        std::vector<Link> links = route_.links;
        std::ranges::sort(links, {}, [&](const Link& link) { return firstRun_[link.to]; });
        for (const Link& link : links) {
            for (int batch = 0; batch < campaign_.batches; ++batch) {
                int& later = rank[runOf(link.to, batch)];
                later = std::max(later, rank[runOf(link.from.task, batch)]);
            }
        }
        std::vector<std::size_t> order(runs_.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [&](std::size_t run) { return rank[run]; });
        return order;
    }

    void addMembers(const std::vector<std::size_t>& component) {
        stageOf_.resize(runs_.size());
        memberOf_.resize(runs_.size());
        std::vector<std::optional<StageId>> stageOfComponent(runs_.size());
        for (const std::size_t run : runsInOrder()) {
            std::optional<StageId>& stage = stageOfComponent[component[run]];
            if (!stage) {
                stage = campaign_.stages.add({});
            }
            stageOf_[run] = *stage;
            memberOf_[run] = campaign_.stages[*stage].members.size();
            campaign_.stages[*stage].members.push_back(runs_[run]);
        }
    }

    void addBonds() {
        for (int batch = 0; batch < campaign_.batches; ++batch) {
            for (const Link& link : route_.links) {
                const std::size_t from = runOf(link.from.task, batch);
                const std::size_t to = runOf(link.to, batch);
                Stage& stage = campaign_.stages[stageOf_[to]];
                Stage::Member& member = stage.members[memberOf_[to]];
                if (stageOf_[from] != stageOf_[to]) {
                    member.after.push_back(from);
                    campaign_.stages[stageOf_[from]].successors.push_back(stageOf_[to]);
                } else if (batch == std::max(runs_[from].batch, runs_[to].batch)) {
                    stage.bonds.push_back(
                        {nodeOf(link.from, batch), nodeOf({link.to, true}, batch), link.maxWait});
                    member.leads &= route_.tasks[link.from.task].kind == TaskKind::Take;
                }
            }
        }
    }

    void addTenancies() {
        for (const ClaimId id : route_.claims.ids()) {
            const Claim& claim = route_.claims[id];
            for (int batch = 0; batch < campaign_.batches; batch += claim.sharedBy) {
                campaign_.stages[stageOf_[runOf(claim.opener, batch)]].tenancies.push_back(
                    {id, batch, nodeOf({claim.opener, true}, batch), nodeOf(claim.closer, batch)});
            }
        }
    }

    void finish(Stage& stage) const {
        sortUnique(stage.successors);
        std::ranges::stable_sort(stage.bonds, {}, &Stage::Bond::to);
        std::ranges::stable_sort(stage.tenancies, {}, &Stage::Tenancy::start);

        stage.tenanciesAt = decltype(stage.tenanciesAt)(2 * stage.members.size());
        std::map<std::pair<ClaimId, int>, std::size_t> tenancyOf;
        for (std::size_t i = 0; i < stage.tenancies.size(); ++i) {
            const Stage::Tenancy& tenancy = stage.tenancies[i];
            stage.tenanciesAt[tenancy.start].push_back(i);
            stage.tenanciesAt[tenancy.end].push_back(i);
            tenancyOf[{tenancy.claim, tenancy.batch}] = i;
        }

        IdVector<NodeId, bool> followed(2 * stage.members.size());
        for (const Stage::Bond& bond : stage.bonds) {
            followed[bond.from] = true;
        }
        for (std::size_t i = 0; i < stage.members.size(); ++i) {
            Stage::Member& member = stage.members[i];
            const Task& task = route_.tasks[member.task];
            sortUnique(member.after);
            member.leads &= task.kind != TaskKind::Take;
            stage.hasWork |= task.kind == TaskKind::Operation;
            if (!followed[Stage::endOf(i)]) {
                stage.lastNodes.push_back(Stage::endOf(i));
            }
            for (int batch = member.batch; task.timedClaim && batch < member.batch + task.lot;
                 batch += route_.claims[*task.timedClaim].sharedBy) {
                member.timedBy.push_back(tenancyOf.at({*task.timedClaim, batch}));
                stage.tenancies[member.timedBy.back()].timed.push_back(i);
            }
            std::ranges::sort(member.timedBy);
        }
        stage.conclusive = isConclusive(stage);
    }

    bool isConclusive(const Stage& stage) const {
        std::vector<TaskId> lots;
        bool hasGate = false;
        for (const Stage::Member& member : stage.members) {
            const Task& task = route_.tasks[member.task];
            hasGate |= task.kind == TaskKind::Take || task.kind == TaskKind::Free;
            if (task.lot > 1) {
                lots.push_back(member.task);
            }
        }
        sortUnique(lots);
        const bool staysInUnit =
            std::ranges::any_of(stage.bonds, Stage::isStart, &Stage::Bond::from) ||
            std::ranges::any_of(stage.tenancies, [&](const Stage::Tenancy& tenancy) {
                return route_.claims[tenancy.claim].closer.atStart;
            });
        return lots.size() < 2 && !(hasGate && staysInUnit);
    }

    const Route& route_;
    Campaign& campaign_;
    IdVector<TaskId, std::size_t> firstRun_;
    std::vector<Stage::Member> runs_;
    std::vector<StageId> stageOf_;
    std::vector<std::size_t> memberOf_;
};

} // namespace

Campaign::Campaign(const Route& route) {
    Cutter(route, *this).cut();
}

} // namespace batchnet

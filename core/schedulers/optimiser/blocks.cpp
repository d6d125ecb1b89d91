#include "core/schedulers/optimiser/blocks.hpp"

#include "core/base/random.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/strong_components.hpp>

#include <queue>
#include <set>

namespace batchnet::optimiser {
namespace {

constexpr std::size_t mostModes = 48;

std::optional<Mode> modeOf(const FlatPlant& flat, const Run& run, const std::vector<int>& choices) {
    Mode mode{choices};
    std::map<ResourceId, std::int64_t> totals;
    for (std::size_t i = 0; i < choices.size(); ++i) {
        const Tenancy& tenancy = flat.tenancies[run.opens[i]];
        for (const Demand demand : tenancy.alternatives[choices[i]]) {
            mode.needs.push_back({demand, 0, i, tenancy.tenures[choices[i]]});
            totals[demand.resource] += demand.amount;
            if (totals[demand.resource] > flat.resources[demand.resource].capacity) {
                return std::nullopt;
            }
        }
    }
    for (Mode::Need& need : mode.needs) {
        need.total = static_cast<int>(totals[need.demand.resource]);
    }
    return mode;
}

/// All the modes of a run, or a sample where they are too many to try one by one.
std::vector<Mode> modesFor(const FlatPlant& flat, const Run& run) {
    const auto countOf = [&](std::size_t i) {
        return flat.tenancies[run.opens[i]].alternatives.size();
    };
    constexpr std::size_t mostTries = 2000;
    std::size_t count = 1;
    std::size_t widest = 1;
    for (std::size_t i = 0; i < run.opens.size(); ++i) {
        count = std::min(count * countOf(i), mostTries);
        widest = std::max(widest, countOf(i));
    }
    const std::size_t most = std::max(mostModes, widest);
    Random random(1);
    std::vector<Mode> modes;
    std::vector<int> choices(run.opens.size());
    for (std::size_t attempt = 0;
         attempt < (count > most ? mostTries : count) && modes.size() < most; ++attempt) {
        std::size_t rest = attempt;
        for (std::size_t i = 0; i < choices.size(); rest /= countOf(i++)) {
            const std::size_t sampled = attempt < widest ? attempt + i : random.next();
            choices[i] = static_cast<int>((count > most ? sampled : rest) % countOf(i));
        }
        if (std::optional<Mode> mode = modeOf(flat, run, choices);
            mode && std::ranges::count(modes, choices, &Mode::choices) == 0) {
            modes.push_back(std::move(*mode));
        }
    }
    return modes;
}

/// A tenancy that waits for a lot to gather or to part stays open from one block to another, so
/// that other work can come between the lot's batches. Downtime leaves no room without an end.
bool spansBlocks(const FlatPlant& flat, const Tenancy& tenancy) {
    return flat.taskOf(tenancy.opener).lot != flat.taskOf(tenancy.closer).lot &&
           std::ranges::all_of(tenancy.alternatives, [&](const Demands& demands) {
               return std::ranges::all_of(demands, [&](Demand demand) {
                   return flat.resources[demand.resource].downtime.empty();
               });
           });
}

bool contends(const FlatPlant& flat, const Blocks& blocks, const Block& block) {
    std::map<ResourceId, TenancyId> lastUser;
    for (const RunId id : block.runs) {
        for (const TenancyId closed : flat.runs[id].closes) {
            if (blocks.blockOf[flat.tenancies[closed].opener] != blocks.blockOf[id]) {
                return true;
            }
        }
        for (const TenancyId opened : flat.runs[id].opens) {
            if (blocks.blockOf[flat.tenancies[opened].closer] != blocks.blockOf[id]) {
                return true;
            }
            for (const Demands& demands : flat.tenancies[opened].alternatives) {
                for (const Demand demand : demands) {
                    if (lastUser.emplace(demand.resource, opened).first->second != opened) {
                        return true;
                    }
                }
            }
        }
    }
    return false;
}

/// Other work between two frozen tenancies may have been all that let them be so close.
template <typename IsFrozen>
bool keepsChangeovers(const FlatPlant& flat, const Solution& base, IsFrozen isFrozen) {
    IdVector<ResourceId, std::optional<TenancyId>> lasts(flat.resources.size());
    for (const RunId run : base.byStart()) {
        for (std::size_t i = 0; isFrozen(run) && i < flat.runs[run].opens.size(); ++i) {
            const TenancyId id = flat.runs[run].opens[i];
            for (const Demand demand : flat.tenancies[id].alternatives[base.choices[id]]) {
                const FlatResource& unit = flat.resources[demand.resource];
                if (const auto last = std::exchange(lasts[demand.resource], id);
                    last && !unit.changeovers.empty() &&
                    timeOf(base.endOf(flat, *last)) +
                            unit.changeover(flat.tenancies[*last].kind, flat.tenancies[id].kind) >
                        timeOf(base.starts[run])) {
                    return false;
                }
            }
        }
    }
    return true;
}

} // namespace

Blocks::Blocks(const FlatPlant& flat, Solution solution)
    : base(std::move(solution)), blockOf(flat.runs.size()) {
    for (const RunId run : flat.runs.ids()) {
        const auto [modes, isNew] = modes_.try_emplace(&flat.taskOf(run));
        if (isNew) {
            modes->second = modesFor(flat, flat.runs[run]);
        }
        modesOf.add(&modes->second);
    }
    cut(flat);
    if (flat.hasFixedRuns) {
        freeze(flat);
    }
    describe(flat);
}

/// Limits and tenancies tie later runs back to earlier ones, so blocks are strong components.
void Blocks::cut(const FlatPlant& flat) {
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (const RunId run : flat.runs.ids()) {
        for (const Tie& tie : flat.runs[run].ties) {
            edges.emplace_back(indexOf(tie.from), indexOf(run));
            if (tie.maxWait < forever) {
                edges.emplace_back(indexOf(run), indexOf(tie.from));
            }
        }
    }
    for (const Tenancy& tenancy : flat.tenancies) {
        if (!spansBlocks(flat, tenancy)) {
            edges.emplace_back(indexOf(tenancy.closer), indexOf(tenancy.opener));
        }
    }
    const boost::compressed_sparse_row_graph<> graph(boost::edges_are_unsorted_multi_pass,
                                                     edges.begin(), edges.end(), flat.runs.size());
    std::vector<std::size_t> component(flat.runs.size());
    const std::size_t count = boost::strong_components(
        graph,
        boost::make_iterator_property_map(component.begin(), get(boost::vertex_index, graph)));

    std::vector<std::vector<RunId>> members(count);
    std::vector<std::size_t> waitingFor(count);
    for (const RunId run : flat.runs.ids()) {
        members[component[indexOf(run)]].push_back(run);
        for (const RunId next : flat.runs[run].next) {
            waitingFor[component[indexOf(next)]] +=
                component[indexOf(next)] != component[indexOf(run)] ? 1 : 0;
        }
    }
    std::priority_queue<RunId, std::vector<RunId>, std::greater<>> ready;
    for (std::size_t i = 0; i < count; ++i) {
        if (waitingFor[i] == 0) {
            ready.push(members[i].front());
        }
    }
    while (!ready.empty()) {
        const std::size_t own = component[indexOf(ready.top())];
        ready.pop();
        const BlockId id = all.add({members[own]});
        for (const RunId run : members[own]) {
            blockOf[run] = id;
            for (const RunId next : flat.runs[run].next) {
                if (const std::size_t other = component[indexOf(next)];
                    other != own && --waitingFor[other] == 0) {
                    ready.push(members[other].front());
                }
            }
        }
    }
}

void Blocks::freeze(const FlatPlant& flat) {
    IdVector<BlockId, std::uint8_t> isFrozen(all.size());
    std::vector<BlockId> pending;
    const auto include = [&](RunId run) {
        if (std::exchange(isFrozen[blockOf[run]], 1) == 0) {
            pending.push_back(blockOf[run]);
        }
    };
    for (const RunId run : flat.runs.ids()) {
        if (flat.runs[run].fixedStart) {
            include(run);
        }
    }
    while (!pending.empty()) {
        const BlockId block = pending.back();
        pending.pop_back();
        for (const RunId run : all[block].runs) {
            std::ranges::for_each(flat.runs[run].ties, include, &Tie::from);
            for (const TenancyId opened : flat.runs[run].opens) {
                include(flat.tenancies[opened].closer);
            }
        }
    }
    const bool leavesAny =
        keepsChangeovers(flat, base, [&](RunId run) { return isFrozen[blockOf[run]] != 0; });
    std::ranges::fill(blockOf, frozen);
    IdVector<BlockId, Block> loose;
    for (const BlockId id : all.ids()) {
        if (leavesAny && isFrozen[id] == 0) {
            const BlockId kept = loose.add(std::move(all[id]));
            for (const RunId run : loose[kept].runs) {
                blockOf[run] = kept;
            }
        }
    }
    all = std::move(loose);
}

void Blocks::describe(const FlatPlant& flat) {
    IdVector<OrderId, std::size_t> firstBatch;
    std::size_t batches = 0;
    for (const Order& order : flat.plant.orders) {
        firstBatch.add(std::exchange(batches, batches + order.quantity));
    }
    std::map<std::pair<OrderId, TaskId>, std::size_t> shapes;
    for (const BlockId id : all.ids()) {
        Block& block = all[id];
        std::set<BlockId> before;
        for (const RunId run : block.runs) {
            for (const Tie& tie : flat.runs[run].ties) {
                before.insert(blockOf[tie.from]);
            }
            for (const TenancyId closed : flat.runs[run].closes) {
                const RunId opener = flat.tenancies[closed].opener;
                block.eager |=
                    blockOf[opener] != id && flat.taskOf(opener).lot < flat.taskOf(run).lot;
            }
            block.batch =
                std::max(block.batch, firstBatch[flat.runs[run].order] + flat.runs[run].batch +
                                          flat.taskOf(run).lot - 1);
        }
        before.erase(id);
        before.erase(frozen);
        block.before.assign(before.begin(), before.end());
        for (const BlockId earlier : before) {
            all[earlier].after.push_back(id);
        }
        const Run& first = flat.runs[block.runs.front()];
        block.campaign =
            firstBatch[first.order] + first.batch - first.batch % flat.campaignSize(first.order);
        block.shape =
            shapes.emplace(std::pair(first.order, first.task), shapes.size()).first->second;
        block.contends = contends(flat, *this, block);
    }
    shapeCount = shapes.size();
}

} // namespace batchnet::optimiser

#include "core/modelling/variants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace batchnet {
namespace {

/// For each alternative of the claim at `position`, how many of the variant's batches have it.
std::map<int, int> countsOf(const Variant& variant, std::size_t position) {
    std::map<int, int> counts;
    for (const Share& share : variant) {
        counts[share.colour[position]] += share.batches;
    }
    return counts;
}

class Enumeration {
public:
    Enumeration(const Plant& plant, const Route& route, TaskId task, const Station& station)
        : plant_(plant), route_(route), task_(task), station_(station),
          lot_(route.tasks[task].lot) {}

    std::vector<Variant> run(const std::function<bool(const Colour&)>& possible) {
        // A lot agrees on the plain terms that it takes or frees, so only the rest is mixed.
        std::map<Colour, std::vector<Colour>> byAgreement;
        for (Colour& colour : colours()) {
            if (!possible(colour)) {
                continue;
            }
            Colour agreed;
            for (std::size_t i = 0; i < colour.size(); ++i) {
                if (claim(i).sharedBy == lot_ &&
                    (lot_ == 1 || claim(i).opener == task_ || claim(i).closer.task == task_)) {
                    agreed.push_back(colour[i]);
                }
            }
            byAgreement[agreed].push_back(std::move(colour));
        }
        for (const auto& group : byAgreement) {
            Variant variant;
            mix(group.second, 0, lot_, variant);
        }
        return std::move(variants_);
    }

private:
    const Claim& claim(std::size_t position) const {
        return route_.claims[station_.carried[position]];
    }

    void spend(std::size_t work) {
        constexpr std::size_t workPerNode = 25;
        work_ += work;
        if (work_ > workPerNode * maxNetNodes) {
            const Task& task = route_.tasks[task_];
            const Item& item = plant_.items[task.item];
            throw NetTooLarge(fmt::format("the units of {} {} combine in too many ways", item.name,
                                          task.step ? item.steps[*task.step].name : ""));
        }
    }

    /// Whether what the batches occupy fits, both just before the task starts and while it runs.
    /// Their colours may be unfinished.
    bool fits(const Variant& variant) {
        const std::size_t known = variant.front().colour.size();
        spend(1 + known * variant.size());
        Demands before;
        Demands during;
        for (std::size_t i = 0; i < known; ++i) {
            for (const Demand demand : demandsOf(variant, i, claim(i))) {
                if (claim(i).opener != task_) {
                    addDemand(before, demand);
                }
                if (claim(i).closer != Event{task_, true}) {
                    addDemand(during, demand);
                }
            }
        }
        const auto within = [&](Demand d) {
            return d.amount <= plant_.resources[d.resource].capacity;
        };
        return std::ranges::all_of(before, within) && std::ranges::all_of(during, within);
    }

    std::vector<Colour> colours() {
        std::vector<Colour> found{{}};
        for (std::size_t i = 0; i < station_.carried.size(); ++i) {
            const int count = static_cast<int>(claim(i).alternatives.size());
            std::vector<Colour> longer;
            for (Colour& colour : found) {
                colour.push_back(0);
                if (count == 1) {
                    longer.push_back(std::move(colour));
                    continue;
                }
                for (; colour.back() < count; ++colour.back()) {
                    if (fits({{colour}})) {
                        longer.push_back(colour);
                    }
                }
            }
            found = std::move(longer);
        }
        return found;
    }

    /// A task that ends a lot's wait in a unit must take that lot whole.
    bool freesWholeLots(const Variant& variant) const {
        for (std::size_t i = 0; i < station_.carried.size(); ++i) {
            if (claim(i).closer.task == task_ &&
                std::ranges::any_of(countsOf(variant, i), [&](const auto& count) {
                    return count.second % claim(i).sharedBy != 0;
                })) {
                return false;
            }
        }
        return true;
    }

    /// Completes `variant` with `missing` batches of the colours from `first` on.
    void mix(const std::vector<Colour>& options, std::size_t first, int missing, Variant& variant) {
        if (missing == 0) {
            if (freesWholeLots(variant)) {
                variants_.push_back(variant);
            }
            return;
        }
        for (std::size_t i = first; i < options.size(); ++i) {
            const int least = i + 1 == options.size() ? missing : 1;
            for (int batches = missing; batches >= least; --batches) {
                variant.push_back({options[i], batches});
                if (fits(variant)) {
                    mix(options, i + 1, missing - batches, variant);
                }
                variant.pop_back();
            }
        }
    }

    const Plant& plant_;
    const Route& route_;
    TaskId task_;
    const Station& station_;
    int lot_;
    std::size_t work_ = 0;
    std::vector<Variant> variants_;
};

} // namespace

Colour project(const Colour& colour, const Station& station, const Channel& channel) {
    Colour part;
    part.reserve(channel.carried.size());
    for (const ClaimId claim : channel.carried) {
        part.push_back(colour[positionIn(station.carried, claim)]);
    }
    return part;
}

Demands demandsOf(const Variant& variant, std::size_t position, const Claim& claim) {
    Demands demands;
    for (const auto& [alternative, batches] : countsOf(variant, position)) {
        for (const Demand demand : claim.alternatives[alternative]) {
            if (batches >= claim.sharedBy) {
                addDemand(demands, {demand.resource, demand.amount * (batches / claim.sharedBy)});
            }
        }
    }
    return demands;
}

std::vector<Variant> variantsOf(const Plant& plant, const Route& route, TaskId task,
                                const Station& station,
                                const std::function<bool(const Colour&)>& possible) {
    return Enumeration(plant, route, task, station).run(possible);
}

} // namespace batchnet

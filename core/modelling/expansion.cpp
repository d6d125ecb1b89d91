// Expands a product's recipe and formulas into its route, top down, as in Gradišar and Mušič's
// Algorithm 2.
#include "core/modelling/product_tree.hpp"
#include "core/modelling/route.hpp"

#include <algorithm>
#include <queue>
#include <set>

namespace batchnet {
namespace {

/// A stretch of work: a row, or a whole instance of an item.
struct Block {
    TaskId entry{};
    TaskId exit{};
    std::vector<TaskId> firstOperations;
    std::vector<TaskId> lastOperations;
};

/// An operation's term, before it has a claim.
struct TermUse {
    TaskId task{};
    std::size_t term = 0;
    Event until;
};

struct Instance {
    Block whole;
    IdVector<StepId, Block> rows;
    std::map<std::string, std::vector<TermUse>> openLabels; ///< Those whose scope is further up.
};

template <typename T>
void append(std::vector<T>& to, const std::vector<T>& more) {
    to.insert(to.end(), more.begin(), more.end());
}

class Expansion {
public:
    Expansion(const Plant& plant, ItemId product) : plant_(plant), tree_(plant, product) {
        expandItem(product, std::nullopt);
        sortTasks();
        for (const ClaimId id : route_.claims.ids()) {
            route_.claims[route_.claims[id].twin].copies.emplace_back(
                foldedCopies_[id].value_or(TaskId{}), id);
        }
    }

    Route take() { return std::move(route_); }

private:
    const Step& stepOf(TaskId task) const {
        return plant_.items[route_.tasks[task].item].steps[*route_.tasks[task].step];
    }

    TaskId addTask(Task task) {
        task.twin = static_cast<TaskId>(route_.tasks.size());
        before_.add({});
        after_.add({});
        return route_.tasks.add(std::move(task));
    }

    /// A gate in the same recipe as `neighbour`.
    TaskId addGate(TaskKind kind, TaskId neighbour) {
        const Task& other = route_.tasks[neighbour];
        return addTask({.kind = kind, .item = other.item, .copy = other.copy});
    }

    void link(const Link& link) {
        route_.links.push_back(link);
        after_[link.from.task].push_back(link.to);
        before_[link.to].push_back(link.from.task);
    }

    /// `parentsNext` is the operation that follows the instance's last one.
    Instance expandItem(ItemId item, std::optional<TaskId> parentsNext) {
        const int copy = ++copies_[item];
        const auto& steps = plant_.items[item].steps;
        Instance instance;
        for (const StepId id : steps.ids()) {
            Task task{.item = item, .copy = copy, .step = id};
            if (steps[id].formula) {
                task.kind = TaskKind::Split;
                const TaskId split = addTask(task);
                task.kind = TaskKind::Join;
                instance.rows.add({split, addTask(task)});
            } else {
                task.lot = steps[id].lot;
                task.claims.resize(steps[id].terms.size());
                task.durations = steps[id].durations;
                const TaskId operation = addTask(task);
                instance.rows.add({operation, operation, {operation}, {operation}});
            }
        }

        IdVector<StepId, std::optional<TaskId>> next(steps.size(), parentsNext);
        for (std::size_t i = steps.size() - 1; i > 0; --i) {
            const auto id = static_cast<StepId>(i);
            next[static_cast<StepId>(i - 1)] =
                steps[id].formula ? next[id] : instance.rows[id].entry;
        }

        Block& whole = instance.whole;
        whole.entry = instance.rows.begin()->entry;
        for (const StepId id : steps.ids()) {
            Block& row = instance.rows[id];
            if (id != StepId{}) {
                link({{whole.exit}, row.entry});
            }
            if (steps[id].formula) {
                expandFormula(*steps[id].formula, next[id], row, instance);
            } else {
                expandOperation(row.entry, next[id], instance);
            }
            whole.exit = row.exit;
            if (whole.firstOperations.empty()) {
                whole.firstOperations = row.firstOperations;
            }
            if (!row.lastOperations.empty()) {
                whole.lastOperations = row.lastOperations;
            }
        }

        for (auto open = instance.openLabels.begin(); open != instance.openLabels.end();) {
            if (tree_.encloses(item, open->first)) {
                hold(open->second, whole.entry);
                open = instance.openLabels.erase(open);
            } else {
                ++open;
            }
        }
        return instance;
    }

    void expandOperation(TaskId task, std::optional<TaskId> next, Instance& instance) {
        const Step& step = stepOf(task);
        if (next && step.maxWait) {
            link({{task}, *next, step.maxWait});
        }
        for (std::size_t term = 0; term < step.terms.size(); ++term) {
            const bool stays = term == 0 && step.staysInUnit && next;
            const TermUse use{task, term, stays ? Event{*next, true} : Event{task}};
            if (!step.terms[term].label.empty()) {
                instance.openLabels[step.terms[term].label].push_back(use);
                continue;
            }
            Claim claim{.opener = task, .closer = use.until, .sharedBy = step.lot};
            if (stays && route_.tasks[*next].lot % step.lot != 0) {
                // The lot leaves its unit in parts, so a gate counts them out.
                claim.closer = {addGate(TaskKind::Free, task)};
                route_.tasks[claim.closer.task].lot = step.lot;
                link({use.until, claim.closer.task});
            }
            claim.takers = {route_.tasks[task].item};
            addClaim(std::move(claim), {use});
        }
    }

    void expandFormula(ItemId formula, std::optional<TaskId> next, Block& row, Instance& parent) {
        std::map<ItemId, std::vector<Instance>> made;
        for (const auto& [item, quantity] : plant_.items[formula].formula) {
            if (plant_.items[item].steps.empty()) {
                continue;
            }
            const std::size_t firstTask = route_.tasks.size();
            const std::size_t firstClaim = route_.claims.size();
            for (int copy = 0; copy < quantity; ++copy) {
                const Instance& child = made[item].emplace_back(expandItem(item, next));
                link({{row.entry}, child.whole.entry});
                link({{child.whole.exit}, row.exit});
                append(row.firstOperations, child.whole.firstOperations);
                append(row.lastOperations, child.whole.lastOperations);
                for (const auto& [label, uses] : child.openLabels) {
                    append(parent.openLabels[label], uses);
                }
            }
            if (quantity > 1 && tree_.foldable(formula, item)) {
                fold(firstTask, firstClaim, quantity);
            }
        }
        if (made.empty()) {
            link({{row.entry}, row.exit});
        }
        for (const Precedence& precedence : plant_.items[formula].precedences) {
            for (const ItemId side : {precedence.before.item, precedence.after.item}) {
                if (!made.contains(side)) {
                    // A raw material takes no time, but a chain of precedences may run through it.
                    const TaskId gate = addGate(TaskKind::Join, row.entry);
                    link({{row.entry}, gate});
                    link({{gate}, row.exit});
                    made[side].push_back({{gate, gate}});
                }
            }
            order(precedence, made[precedence.before.item], made[precedence.after.item], row);
        }
    }

    /// The tasks and claims from these on are `copies` equal runs; the first stands for them all.
    void fold(std::size_t firstTask, std::size_t firstClaim, int copies) {
        const std::size_t tasks = (route_.tasks.size() - firstTask) / copies;
        for (std::size_t i = 0; i < tasks * copies; ++i) {
            Task& task = route_.tasks[static_cast<TaskId>(firstTask + i)];
            task.twin = route_.tasks[static_cast<TaskId>(firstTask + i % tasks)].twin;
            task.weight *= copies;
        }
        const std::size_t claims = (route_.claims.size() - firstClaim) / copies;
        for (std::size_t i = 0; i < claims * copies; ++i) {
            const auto id = static_cast<ClaimId>(firstClaim + i);
            route_.claims[id].twin =
                route_.claims[static_cast<ClaimId>(firstClaim + i % claims)].twin;
            if (!foldedCopies_[id]) {
                foldedCopies_[id] = static_cast<TaskId>(firstTask + i / claims * tasks);
            }
        }
    }

    void order(const Precedence& precedence, const std::vector<Instance>& earlier,
               const std::vector<Instance>& later, const Block& row) {
        const auto blocksOf = [](const std::vector<Instance>& copies, Precedence::Side side) {
            std::vector<const Block*> blocks;
            blocks.reserve(copies.size());
            for (const Instance& copy : copies) {
                blocks.push_back(side.step ? &copy.rows[*side.step] : &copy.whole);
            }
            return blocks;
        };
        const std::vector<const Block*> befores = blocksOf(earlier, precedence.before);
        const std::vector<const Block*> afters = blocksOf(later, precedence.after);

        const bool manyToMany = befores.size() > 1 && afters.size() > 1;
        const Block gate = manyToMany ? Block{addGate(TaskKind::Join, row.entry)} : Block{};
        if (manyToMany) {
            for (const Block* before : befores) {
                link({{before->exit}, gate.entry, {}, precedence.row});
            }
            for (const Block* after : afters) {
                link({{gate.entry}, after->entry, {}, precedence.row});
            }
        }
        if (manyToMany && !precedence.maxWait) {
            return;
        }
        for (const Block* before : befores) {
            for (const Block* after : afters) {
                link({{before->exit}, after->entry, {}, precedence.row});
                if (precedence.maxWait) {
                    limitWait(*before, *after, precedence);
                }
            }
        }
    }

    void limitWait(const Block& before, const Block& after, const Precedence& precedence) {
        for (const TaskId from : before.lastOperations) {
            for (const TaskId to : after.firstOperations) {
                link({{from}, to, precedence.maxWait, precedence.row});
            }
        }
    }

    /// The tasks, from `first` on, that are one or more links away from `sources`.
    static std::set<TaskId> reach(std::vector<TaskId> sources,
                                  const IdVector<TaskId, std::vector<TaskId>>& links,
                                  TaskId first) {
        std::set<TaskId> reached;
        while (!sources.empty()) {
            const TaskId task = sources.back();
            sources.pop_back();
            for (const TaskId other : links[task]) {
                if (other >= first && reached.insert(other).second) {
                    sources.push_back(other);
                }
            }
        }
        return reached;
    }

    /// Makes one claim of a label's uses in the instance whose tasks begin at `scope`.
    void hold(const std::vector<TermUse>& uses, TaskId scope) {
        std::vector<TaskId> users;
        std::vector<TaskId> enders;
        std::set<Event> lasts;
        for (const TermUse& use : uses) {
            users.push_back(use.task);
            enders.push_back(use.until.task);
            lasts.insert(use.until);
        }
        const std::set<TaskId> later = reach(users, after_, scope);
        std::erase_if(users, [&](TaskId user) { return later.contains(user); });

        if (lasts.begin()->task < scope) {
            lasts = {*lasts.begin()}; // The parent's next operation follows all of the instance.
        } else {
            const std::set<TaskId> earlier = reach(enders, before_, scope);
            std::erase_if(lasts, [&, all = lasts](Event last) {
                return earlier.contains(last.task) || (last.atStart && all.contains({last.task}));
            });
        }

        Claim claim{.opener = users.front(), .closer = *lasts.begin()};
        const Term& term = stepOf(uses.front().task).terms[uses.front().term];
        if (plant_.resources[term.alternatives.front().front().resource].implied) {
            claim.sharedBy = route_.tasks[claim.opener].lot; // A lot needs a monitor only once.
        }
        std::set<ItemId> takers;
        for (const TaskId user : users) {
            takers.insert(route_.tasks[user].item);
        }
        claim.takers.assign(takers.begin(), takers.end());
        if (users.size() > 1) {
            claim.opener = addGate(TaskKind::Take, scope);
            for (const TaskId user : users) {
                link({{claim.opener}, user});
            }
        }
        if (lasts.size() > 1) {
            claim.closer = {addGate(TaskKind::Free, scope)};
            for (const Event last : lasts) {
                link({last, claim.closer.task});
            }
        }
        addClaim(std::move(claim), uses);
    }

    /// Gives the claim the alternatives that all its uses allow, and ties their durations to it.
    void addClaim(Claim claim, const std::vector<TermUse>& uses) {
        const auto offeredBy = [&](const TermUse& use) -> const std::vector<Demands>& {
            return stepOf(use.task).terms[use.term].alternatives;
        };
        claim.alternatives = offeredBy(uses.front());
        for (const TermUse& use : uses) {
            std::erase_if(claim.alternatives, [&](const Demands& alternative) {
                return std::ranges::count(offeredBy(use), alternative) == 0;
            });
        }
        claim.twin = static_cast<ClaimId>(route_.claims.size());
        for (const TermUse& use : uses) {
            const Step& step = stepOf(use.task);
            Task& task = route_.tasks[use.task];
            task.claims[use.term] = claim.twin;
            if (step.durations.size() > 1 && step.timedTerm == use.term) {
                task.timedClaim = claim.twin;
                task.durations.clear();
                for (const Demands& alternative : claim.alternatives) {
                    const auto position = std::ranges::find(offeredBy(use), alternative);
                    task.durations.push_back(step.durations[position - offeredBy(use).begin()]);
                }
            }
        }
        route_.claims.add(std::move(claim));
        foldedCopies_.add({});
    }

    /// Follows the links, and otherwise the order of the tables. A `Take` gate comes just before
    /// the first of its operations.
    void sortTasks() {
        IdVector<TaskId, std::size_t> waitingFor(route_.tasks.size());
        std::priority_queue<TaskId, std::vector<TaskId>, std::greater<>> ready;
        const auto isTake = [&](TaskId t) { return route_.tasks[t].kind == TaskKind::Take; };
        for (const TaskId task : route_.tasks.ids()) {
            waitingFor[task] = before_[task].size() - std::ranges::count_if(before_[task], isTake);
            if (waitingFor[task] == 0 && !isTake(task)) {
                ready.push(task);
            }
        }
        std::set<TaskId> taken;
        while (!ready.empty()) {
            const TaskId task = ready.top();
            ready.pop();
            for (const TaskId gate : before_[task]) {
                if (isTake(gate) && taken.insert(gate).second) {
                    route_.sequence.push_back(gate);
                }
            }
            route_.sequence.push_back(task);
            for (const TaskId next : after_[task]) {
                if (--waitingFor[next] == 0) {
                    ready.push(next);
                }
            }
        }
        assert(route_.sequence.size() == route_.tasks.size());
    }

    const Plant& plant_;
    ProductTree tree_;
    Route route_;
    IdVector<TaskId, std::vector<TaskId>> before_;
    IdVector<TaskId, std::vector<TaskId>> after_;
    /// The first task of the innermost folded copy that has the claim.
    IdVector<ClaimId, std::optional<TaskId>> foldedCopies_;
    std::map<ItemId, int> copies_;
};

} // namespace

Route expandRoute(const Plant& plant, ItemId product) {
    return Expansion(plant, product).take();
}

} // namespace batchnet

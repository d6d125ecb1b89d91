#include "core/schedule/checking/batch_graph.hpp"

#include <algorithm>
#include <set>
#include <string_view>

namespace batchnet::checking {
namespace {

void append(Indices& to, const Indices& more) {
    to.insert(to.end(), more.begin(), more.end());
}

double countTasks(const Plant& plant, ItemId item, TaskCounts& counts) {
    if (counts[item] < 0) {
        double count = 0;
        for (const Step& step : plant.items[item].steps) {
            if (!step.formula) {
                ++count;
                continue;
            }
            for (const Ingredient& ingredient : plant.items[*step.formula].formula) {
                count += ingredient.quantity * countTasks(plant, ingredient.item, counts);
            }
        }
        counts[item] = count;
    }
    return counts[item];
}

/// Which items name each label, in an item's own recipe and in those of its sub-items.
class LabelUsers {
public:
    using Users = std::map<std::string_view, std::set<ItemId>>;

    explicit LabelUsers(const Plant& plant) : plant_(plant) {}

    const Users& within(ItemId item) {
        const auto [entry, isNew] = users_.try_emplace(item);
        if (isNew) {
            for (const Step& step : plant_.items[item].steps) {
                collect(item, step, entry->second);
            }
        }
        return entry->second;
    }

private:
    void collect(ItemId item, const Step& step, Users& users) {
        for (const Term& term : step.terms) {
            if (!term.label.empty()) {
                users[term.label].insert(item);
            }
        }
        if (step.formula) {
            for (const Ingredient& ingredient : plant_.items[*step.formula].formula) {
                for (const auto& [label, items] : within(ingredient.item)) {
                    users[label].insert(items.begin(), items.end());
                }
            }
        }
    }

    const Plant& plant_;
    std::map<ItemId, Users> users_;
};

/// A recipe row, or a whole copy of an item, as a piece of the graph.
struct Stage {
    std::size_t entry = 0; ///< An event.
    std::size_t exit = 0;  ///< An event.
    Indices first;         ///< The tasks that begin it.
    Indices last;          ///< The tasks that end it.
    Indices waiting;       ///< The tasks whose next one comes after it.
};

struct Instance {
    ItemId item{};
    Stage whole;
    IdVector<StepId, Stage> rows;

    const Stage& stageOf(const Precedence::Side& side) const {
        return side.step ? rows[*side.step] : whole;
    }
};

class Unfolder {
public:
    Unfolder(const Plant& plant, const TaskCounts& counts, ItemId product)
        : plant_(plant), counts_(counts), product_(product), labelUsers_(plant) {}

    BatchGraph run() && {
        addInstance(product_);
        sortEvents();
        return std::move(graph_);
    }

private:
    struct Scope {
        ItemId item{};
        std::map<std::string_view, std::size_t> holds;
    };

    std::size_t addEvent(Event event = {}) {
        graph_.events.push_back(std::move(event));
        return graph_.events.size() - 1;
    }

    void link(std::size_t from, std::size_t to) { graph_.events[from].followers.push_back(to); }

    Instance addInstance(ItemId item) {
        scopes_.push_back({item});
        Instance instance{item};
        Stage& whole = instance.whole;
        whole.entry = whole.exit = addEvent();
        for (const StepId id : plant_.items[item].steps.ids()) {
            const Step& step = plant_.items[item].steps[id];
            Stage row = step.formula ? addFormula(*step.formula, counts_[item] > 0)
                                     : addTask(item, id, std::exchange(whole.waiting, {}));
            link(std::exchange(whole.exit, row.exit), row.entry);
            append(whole.waiting, row.waiting);
            if (whole.first.empty()) {
                whole.first = row.first;
            }
            if (!row.last.empty()) {
                whole.last = row.last;
            }
            instance.rows.add(std::move(row));
        }
        scopes_.pop_back();
        return instance;
    }

    Stage addTask(ItemId item, StepId step, const Indices& waiting) {
        const std::size_t index = graph_.tasks.size();
        Indices& copies = graph_.copies[{item, step}];
        copies.push_back(index);
        Task task{item, step, static_cast<int>(copies.size())};
        for (const Term& term : plant_.items[item].steps[step].terms) {
            task.holds.push_back(term.label.empty() ? 0 : holdOf(term.label));
        }
        graph_.tasks.push_back(std::move(task));
        for (const std::size_t earlier : waiting) {
            graph_.tasks[earlier].next = index;
        }
        const std::size_t event = addEvent({.task = index});
        return {event, event, {index}, {index}, {index}};
    }

    /// The hold belongs to the nearest enclosing instance that contains every user of the label.
    std::size_t holdOf(std::string_view label) {
        const auto userCount = [&](ItemId item) {
            return labelUsers_.within(item).at(label).size();
        };
        auto scope = scopes_.rbegin();
        while (userCount(scope->item) < userCount(product_)) {
            ++scope;
        }
        const auto [hold, isNew] = scope->holds.try_emplace(label, graph_.holdCount);
        graph_.holdCount += isNew ? 1 : 0;
        return hold->second;
    }

    /// What has no tasks only passes precedences on: one copy does, without its own ingredients.
    Stage addFormula(ItemId formula, bool withIngredients) {
        Stage row{addEvent(), addEvent()};
        link(row.entry, row.exit);
        if (!withIngredients) {
            return row;
        }
        std::vector<Instance> instances;
        for (const Ingredient& ingredient : plant_.items[formula].formula) {
            const int copies = counts_[ingredient.item] > 0 ? ingredient.quantity : 1;
            for (int copy = 0; copy < copies; ++copy) {
                const Stage& made = instances.emplace_back(addInstance(ingredient.item)).whole;
                link(row.entry, made.entry);
                link(made.exit, row.exit);
                append(row.first, made.first);
                append(row.last, made.last);
                append(row.waiting, made.waiting);
            }
        }
        for (const Precedence& precedence : plant_.items[formula].precedences) {
            addPrecedence(precedence, instances);
        }
        return row;
    }

    void addPrecedence(const Precedence& precedence, const std::vector<Instance>& instances) {
        const std::size_t between = addEvent({.precedence = &precedence});
        WaitLimit limit{&precedence};
        for (const Instance& instance : instances) {
            if (instance.item == precedence.before.item) {
                link(instance.stageOf(precedence.before).exit, between);
                append(limit.from, instance.stageOf(precedence.before).last);
            }
            if (instance.item == precedence.after.item) {
                link(between, instance.stageOf(precedence.after).entry);
                append(limit.to, instance.stageOf(precedence.after).first);
            }
        }
        if (precedence.maxWait) {
            graph_.waitLimits.push_back(std::move(limit));
        }
    }

    void sortEvents() {
        Indices awaited(graph_.events.size());
        for (const Event& event : graph_.events) {
            for (const std::size_t follower : event.followers) {
                ++awaited[follower];
            }
        }
        Indices& order = graph_.eventOrder = {0};
        for (std::size_t done = 0; done < order.size(); ++done) {
            for (const std::size_t follower : graph_.events[order[done]].followers) {
                if (--awaited[follower] == 0) {
                    order.push_back(follower);
                }
            }
        }
    }

    const Plant& plant_;
    const TaskCounts& counts_;
    ItemId product_;
    LabelUsers labelUsers_;
    std::vector<Scope> scopes_; ///< The instances being unfolded, outermost first.
    BatchGraph graph_;
};

} // namespace

TaskCounts countTasks(const Plant& plant) {
    TaskCounts counts(plant.items.size(), -1);
    for (const ItemId item : plant.items.ids()) {
        countTasks(plant, item, counts);
    }
    return counts;
}

BatchGraph unfold(const Plant& plant, const TaskCounts& counts, ItemId product) {
    return Unfolder(plant, counts, product).run();
}

} // namespace batchnet::checking

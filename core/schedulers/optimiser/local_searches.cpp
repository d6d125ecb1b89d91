#include "core/schedulers/optimiser/local_searches.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace batchnet::optimiser {
namespace {

struct Scored {
    Genome genome;
    double score = hopeless;
};

/// Keeps a current and a best list, and leaves the steps to its subclasses.
class Walk : public Engine {
public:
    Walk(std::unique_ptr<Landscape> landscape, Random random, double span)
        : landscape_(std::move(landscape)), random_(random), span_(span) {}

    bool work(Pace& pace, double until) final {
        if (best_.score == hopeless && !begin(pace)) {
            return false;
        }
        while (!pace.passed(until)) {
            step(pace);
        }
        return pace.now() < span_ * pace.end();
    }

protected:
    virtual void step(Pace& pace) = 0;
    /// Whether to start from the rule's priorities even if another list is better.
    virtual bool keepsToRule() const { return false; }

    /// Scores `trial_`, and keeps it if it is the best so far.
    double weigh(Pace& pace, double ceiling) {
        pace.count();
        trial_.score = landscape_->evaluate(trial_.genome, ceiling);
        if (trial_.score < best_.score) {
            best_ = trial_;
        }
        return trial_.score;
    }

    int propose() {
        trial_.genome = current_.genome;
        return landscape_->mutate(trial_.genome, random_);
    }

    /// Moves to `trial_` if its score is within the ceiling.
    bool moveWithin(Pace& pace, double ceiling) {
        if (weigh(pace, ceiling) > ceiling || trial_.score == hopeless) {
            return false;
        }
        landscape_->accept();
        std::swap(current_, trial_);
        return true;
    }

    bool moveTo(Pace& pace, const Genome& genome) {
        trial_.genome = genome;
        return moveWithin(pace, hopeless);
    }

    /// Goes some random moves away from the best list.
    void kick(Pace& pace, int moves) {
        moveTo(pace, best_.genome);
        for (int i = 0; i < moves && !pace.done(); ++i) {
            propose();
            moveWithin(pace, hopeless);
        }
    }

    int size() const { return static_cast<int>(best_.genome.order.size()); }

    std::unique_ptr<Landscape> landscape_;
    Random random_;
    double span_;
    Scored current_;
    Scored trial_;
    Scored best_;

private:
    bool begin(Pace& pace) {
        const std::vector<Genome> seeds = landscape_->seeds();
        if (seeds.empty() || seeds.front().order.empty()) {
            return false;
        }
        for (std::size_t i = 0;
             i < seeds.size() && !pace.done() && (!keepsToRule() || best_.score == hopeless); ++i) {
            moveTo(pace, seeds[i]);
        }
        constexpr int mostTries = 200;
        for (int i = 0; i < mostTries && best_.score == hopeless && !pace.done(); ++i) {
            trial_.genome = seeds[i % seeds.size()];
            for (int moves = 0; moves <= i; ++moves) {
                landscape_->mutate(trial_.genome, random_);
            }
            weigh(pace, hopeless);
        }
        return best_.score < hopeless && !pace.done() && moveTo(pace, best_.genome);
    }
};

/// Descends from the rule's priorities, and shakes them when no change helps.
class Descent final : public Walk {
public:
    using Walk::Walk;

private:
    bool keepsToRule() const override { return true; }

    void step(Pace& pace) override {
        const double before = current_.score;
        propose();
        moveWithin(pace, before);
        failures_ = current_.score < before ? 0 : failures_ + 1;
        if (failures_ > 100 + 20 * size()) {
            failures_ = 0;
            kick(pace, random_.between(2, 8));
        }
    }

    int failures_ = 0;
};

/// Cools several times, each time more slowly, so that it has a good schedule early.
class Annealing final : public Walk {
public:
    using Walk::Walk;

private:
    void step(Pace& pace) override {
        constexpr int stepsPerLookAtClock = 16;
        if (steps_++ % stepsPerLookAtClock == 0) {
            cool(pace);
        }
        propose();
        moveWithin(pace, current_.score - temperature_ * std::log(1 - random_.fraction()));
    }

    void cool(Pace& pace) {
        constexpr double growth = 3;
        constexpr double hot = 0.3; // Of the landscape's scale.
        constexpr double cold = 0.01;
        const double now = pace.now();
        if (now >= begun_ + length_) {
            constexpr double firstLength = 0.03;
            begun_ = now;
            length_ = std::max(firstLength, length_ * growth);
            if (const double left = span_ * pace.end() - now;
                left > 0 && left < length_ * (1 + growth / 2)) {
                length_ = left;
            }
            moveTo(pace, best_.genome);
        }
        temperature_ = landscape_->scale() * hot * std::pow(cold / hot, (now - begun_) / length_);
    }

    std::uint64_t steps_ = 0;
    double begun_ = 0;
    double length_ = 0;
    double temperature_ = 0;
};

/// Takes the best of a sample of moves, good or bad, and leaves what it moved alone for a while.
class TabuWalk final : public Walk {
public:
    using Walk::Walk;

private:
    void step(Pace& pace) override {
        constexpr int sample = 60;
        const double record = best_.score;
        Scored chosen;
        int chosenMove = 0;
        for (int i = 0; i < sample && chosen.score >= current_.score && !pace.done(); ++i) {
            const int move = propose();
            const double ceiling =
                tabuUntil_[move] > round_ ? std::min(record, chosen.score) : chosen.score;
            if (weigh(pace, ceiling) < ceiling && trial_.score != current_.score) {
                chosen = trial_;
                chosenMove = move;
            }
        }
        if (chosen.score < hopeless) {
            tabuUntil_[chosenMove] = round_ + random_.between(2, 3 + std::min(size() / 4, 12));
            moveTo(pace, chosen.genome);
        }
        lastRecord_ = best_.score < record ? round_ : lastRecord_;
        if (++round_ > lastRecord_ + 200) {
            lastRecord_ = round_;
            kick(pace, random_.between(0, 3));
        }
    }

    std::map<int, std::int64_t> tabuUntil_;
    std::int64_t round_ = 0;
    std::int64_t lastRecord_ = 0;
};

/// Steady state: each child of two tournaments' winners replaces the worst, if it is new.
class Evolution final : public Walk {
public:
    using Walk::Walk;

private:
    static constexpr int populationSize = 40;

    void step(Pace& pace) override {
        if (population_.size() < populationSize && births_++ < 4 * populationSize) {
            kick(pace, std::min(births_ - 1, 30));
            population_.push_back(current_);
            return;
        }
        cross(select().genome, select().genome);
        do {
            landscape_->mutate(trial_.genome, random_);
        } while (random_.chance(0.3));
        Scored& worst = *std::ranges::max_element(population_, {}, &Scored::score);
        if (weigh(pace, worst.score) < worst.score &&
            std::ranges::count(population_, trial_.score, &Scored::score) == 0) {
            worst = trial_;
            failures_ = 0;
        } else if (++failures_ > 2000 + 20 * size()) {
            population_.clear();
            births_ = failures_ = 0;
        }
    }

    const Scored& select() {
        const int last = static_cast<int>(population_.size()) - 1;
        const Scored& one = population_[random_.between(0, last)];
        const Scored& other = population_[random_.between(0, last)];
        return one.score < other.score ? one : other;
    }

    /// The mother's list, with one stretch of it in the father's order.
    void cross(const Genome& mother, const Genome& father) {
        trial_.genome = mother;
        const int length = static_cast<int>(mother.order.size());
        const int first = random_.between(0, length - 1);
        const int last = random_.between(first, length - 1);
        std::vector<int> wanted(
            std::max(std::ranges::max(mother.order), std::ranges::max(father.order)) + 1);
        for (int i = first; i <= last; ++i) {
            ++wanted[mother.order[i]];
        }
        auto next = trial_.genome.order.begin() + first;
        for (const Genome* parent : {&father, &mother}) {
            for (const int gene : parent->order) {
                if (wanted[gene]-- > 0) {
                    *next++ = gene;
                }
            }
        }
        landscape_->repair(trial_.genome);
    }

    std::vector<Scored> population_;
    int births_ = 0;
    int failures_ = 0;
};

} // namespace

std::unique_ptr<Engine> engineFor(LocalSearch search, std::unique_ptr<Landscape> landscape,
                                  Random random, double span) {
    switch (search) {
    case LocalSearch::RuleSearch:
        return std::make_unique<Descent>(std::move(landscape), random, span);
    case LocalSearch::Anneal:
        return std::make_unique<Annealing>(std::move(landscape), random, span);
    case LocalSearch::Tabu:
        return std::make_unique<TabuWalk>(std::move(landscape), random, span);
    case LocalSearch::Genetic:
        break;
    }
    return std::make_unique<Evolution>(std::move(landscape), random, span);
}

} // namespace batchnet::optimiser

#include "core/schedulers/graph/state_equation.hpp"

#include "core/base/glpk_problem.hpp"
#include "core/schedulers/graph/estimator.hpp"

#include <glpk.h>

#include <cmath>
#include <map>

namespace batchnet {
namespace {

constexpr std::size_t mostResources = 200;

using Program = GlpkProblem;
using Entries = std::vector<std::pair<int, double>>;

int rowOf(PlaceId place) {
    return static_cast<int>(place) + 1;
}

void addColumn(const Program& program, const Entries& entries, double cost) {
    std::vector<int> rows{0};
    std::vector<double> values{0};
    for (const auto& [row, value] : entries) {
        rows.push_back(row);
        values.push_back(value);
    }
    const int column = glp_add_cols(program.get(), 1);
    glp_set_col_bnds(program.get(), column, GLP_LO, 0, 0);
    glp_set_obj_coef(program.get(), column, cost);
    glp_set_mat_col(program.get(), column, static_cast<int>(entries.size()), rows.data(),
                    values.data());
}

/// Whether every firing of the transition can be taken to end within the makespan. One that ends
/// later gives nothing to the goal, and can be left out unless its inputs had to go.
IdVector<TransitionId, bool> endingInTime(const TimedRule& rule, const NetFacts& facts) {
    const FlatNet& flat = rule.flat();
    IdVector<PlaceId, bool> mustLose;
    for (const Place& place : rule.net().places) {
        mustLose.add(place.maxWait || (place.goal && !place.goalIsMinimum));
    }
    for (const TransitionId id : flat.transitions()) {
        for (const Weighted& ceiling : flat.ceilings(id)) {
            mustLose[ceiling.place] = true;
        }
    }
    IdVector<TransitionId, bool> ends;
    for (const TransitionId id : flat.transitions()) {
        ends.add(std::ranges::none_of(flat.inputs(id),
                                      [&](Weighted in) -> bool { return mustLose[in.place]; }) ||
                 std::ranges::any_of(flat.outputs(id), [&](Weighted out) {
                     return facts.drains[out.place] || rule.net().places[out.place].goal;
                 }));
    }
    return ends;
}

} // namespace

/// Both have a row for each place. The first has one for each resource too, and minimises the time.
/// Where it has no solution, the second minimises the tokens that the goal would still miss.
class StateEquation::Programs {
public:
    Programs(const TimedRule& rule, const NetFacts& facts, Budget budget)
        : rule_(rule), flat_(rule.flat()), budget_(std::move(budget)),
          places_(static_cast<int>(flat_.placeCount())), shares_(flat_.placeCount()) {
        for (const TransitionId id : flat_.transitions()) {
            unit_ = std::max(unit_, grainsIn(flat_.duration(id), rule));
        }
        // Under enabling durations no token is taken while a duration runs.
        for (const Conservation& invariant : facts.invariants) {
            if (rule.holds() && invariant.sum > 0 && resources_ < static_cast<int>(mostResources)) {
                ++resources_;
                for (const auto& [place, weight] : invariant.weights) {
                    shares_[place].emplace_back(places_ + resources_,
                                                static_cast<double>(weight) /
                                                    static_cast<double>(invariant.sum));
                }
            }
        }
        const auto endsInTime = endingInTime(rule, facts);
        for (const TransitionId id : flat_.transitions()) {
            columns_.push_back(columnOf(id, endsInTime[id]));
        }
        quickest_ = programOf(resources_);
        Entries time;
        for (int row = places_ + 1; row <= places_ + resources_; ++row) {
            time.emplace_back(row, 1);
        }
        addColumn(quickest_, time, 1);
        glp_scale_prob(quickest_.get(), GLP_SF_EQ | GLP_SF_2N);
    }

    std::optional<Prices> pricesFor(const TimedState& state) {
        if (!quickest_) {
            return std::nullopt;
        }
        std::vector<double> busy(places_ + resources_ + 1);
        for (const Residual& residual :
             resources_ > 0 ? std::span(state.residuals) : std::span<const Residual>()) {
            for (const auto& [row, share] : shares_[static_cast<PlaceId>(residual.node)]) {
                busy[row] += share * static_cast<double>(residual.count) *
                             std::max(0.0, grainsIn(residual.left, rule_)) / unit_;
            }
        }
        for (int row = places_ + 1; row <= places_ + resources_; ++row) {
            glp_set_row_bnds(quickest_.get(), row, GLP_LO, busy[row], 0);
        }
        const int status = solve(quickest_, state.counts);
        if (status == GLP_OPT) {
            return pricesOf(quickest_, resources_);
        }
        if (status == GLP_NOFEAS && solve(nearest(), state.counts) == GLP_OPT) {
            return pricesOf(nearest_, 0);
        }
        return std::nullopt;
    }

private:
    Entries columnOf(TransitionId id, bool occupies) const {
        Entries column;
        for (const auto& [place, change] : flat_.changes(id)) {
            column.emplace_back(rowOf(place), static_cast<double>(change));
        }
        const double duration = occupies ? grainsIn(flat_.duration(id), rule_) / unit_ : 0;
        std::map<int, double> work;
        for (const auto& [place, weight] : flat_.inputs(id)) {
            for (const auto& [row, share] : shares_[place]) {
                work[row] -= duration * share * static_cast<double>(weight);
            }
        }
        std::ranges::copy_if(work, std::back_inserter(column),
                             [](const auto& entry) { return entry.second != 0; });
        return column;
    }

    Program programOf(int resources) const {
        Program program = newGlpkProblem();
        glp_add_rows(program.get(), places_ + resources);
        for (Entries column : columns_) {
            std::erase_if(column, [&](const auto& e) { return e.first > places_ + resources; });
            addColumn(program, column, 0);
        }
        return program;
    }

    Program& nearest() {
        if (!nearest_) {
            nearest_ = programOf(0);
            for (const PlaceId place : flat_.places()) {
                if (leastIn(place) > 0) {
                    addColumn(nearest_, {{rowOf(place), 1}}, 1);
                }
                if (mostIn(place)) {
                    addColumn(nearest_, {{rowOf(place), -1}}, 1);
                }
            }
        }
        return nearest_;
    }

    TokenCount leastIn(PlaceId id) const { return rule_.net().places[id].goal.value_or(0); }

    std::optional<TokenCount> mostIn(PlaceId id) const {
        const Place& place = rule_.net().places[id];
        if (place.goal && !place.goalIsMinimum) {
            return place.goal;
        }
        if (!place.capacity) {
            return std::nullopt;
        }
        return std::max({*place.capacity, place.tokens.count(), leastIn(id)});
    }

    int solve(Program& program, const Counts& counts) const {
        for (const PlaceId place : flat_.places()) {
            const TokenCount least = leastIn(place);
            const std::optional<TokenCount> most = mostIn(place);
            const int kind = !most ? GLP_LO : *most == least ? GLP_FX : GLP_DB;
            glp_set_row_bnds(program.get(), rowOf(place), kind,
                             static_cast<double>(least - counts[place]),
                             static_cast<double>(most.value_or(0) - counts[place]));
        }
        // A solve cannot be stopped, so none may take long.
        const Seconds left = std::min(budget_.limit() - budget_.elapsed(), Seconds(1));
        if (budget_.spent() || left <= Seconds(0)) {
            return GLP_UNDEF;
        }
        glp_smcp options;
        glp_init_smcp(&options);
        options.msg_lev = GLP_MSG_OFF;
        options.meth = GLP_DUALP;
        options.tol_dj = 1e-10;
        options.tm_lim = 1 + static_cast<int>(1000 * left.count());
        int status = GLP_UNDEF;
        withGlpk(program, [&](glp_prob* problem) {
            if (glp_simplex(problem, &options) == 0) {
                status = glp_get_status(problem);
            } else {
                glp_std_basis(problem);
            }
        });
        return status;
    }

    std::optional<Prices> pricesOf(const Program& program, int resources) const {
        std::vector<double> duals(places_ + resources_ + 1);
        for (int row = 1; row <= places_ + resources; ++row) {
            const double dual = glp_get_row_dual(program.get(), row);
            const bool mayBeNegative = row <= places_ && mostIn(static_cast<PlaceId>(row - 1));
            duals[row] = dual > 1e-13 || (mayBeNegative && dual < -1e-13) ? dual : 0;
        }
        if (!std::ranges::all_of(columns_,
                                 [&](const Entries& c) { return gainsNothing(c, duals); })) {
            return std::nullopt;
        }
        Prices prices;
        for (int row = places_ + 1; row <= places_ + resources; ++row) {
            prices.allTime += duals[row];
        }
        for (const PlaceId place : flat_.places()) {
            const double price = duals[rowOf(place)] * unit_;
            prices.token.add(price);
            prices.needed +=
                price * static_cast<double>(price < 0 ? *mostIn(place) : leastIn(place));
            prices.time.add(0);
            for (const auto& [row, share] : shares_[place]) {
                prices.time[place] += duals[row] * share;
            }
        }
        return prices;
    }

    /// No firing may make more worth than that of the time that it takes.
    static bool gainsNothing(const Entries& column, std::span<const double> duals) {
        double gain = 0;
        double size = 0;
        for (const auto& [row, value] : column) {
            gain += value * duals[row];
            size += std::abs(value * duals[row]);
        }
        return gain <= 1e-10 * size;
    }

    const TimedRule& rule_;
    const FlatNet& flat_;
    Budget budget_;
    int places_;
    int resources_ = 0;
    double unit_ = 1;                   ///< The longest duration, in which the rows count time.
    IdVector<PlaceId, Entries> shares_; ///< The part of each resource that one token stands for.
    std::vector<Entries> columns_;
    Program quickest_{nullptr, glp_delete_prob};
    Program nearest_{nullptr, glp_delete_prob};
};

StateEquation::StateEquation(const TimedRule& rule, const NetFacts& facts, Budget budget)
    : programs_(std::make_unique<Programs>(rule, facts, std::move(budget))) {}

StateEquation::~StateEquation() = default;

std::optional<Prices> StateEquation::pricesFor(const TimedState& state) {
    return programs_->pricesFor(state);
}

} // namespace batchnet

#include "core/continuous/hybrid/linear_program.hpp"

#include "core/base/glpk_problem.hpp"

#include <glpk.h>

#include <cmath>

namespace batchnet::hybrid {
namespace {

int kindOf(const Range& range) {
    if (std::isinf(range.least)) {
        return std::isinf(range.most) ? GLP_FR : GLP_UP;
    }
    return std::isinf(range.most) ? GLP_LO : range.least < range.most ? GLP_DB : GLP_FX;
}

/// GLPK ends the program where a row names a variable twice.
std::vector<std::pair<int, double>> merged(std::vector<std::pair<int, double>> terms) {
    std::ranges::sort(terms);
    std::vector<std::pair<int, double>> result;
    for (const auto& [variable, factor] : terms) {
        if (!result.empty() && result.back().first == variable) {
            double& sum = result.back().second;
            sum = std::abs(sum + factor) > 1e-14 * std::abs(factor) ? sum + factor : 0;
        } else {
            result.emplace_back(variable, factor);
        }
    }
    std::erase_if(result, [](const auto& term) { return term.second == 0; });
    return result;
}

/// In slices, so that the budget can end it.
Solution::Kind runSimplex(glp_prob* problem, const Budget& budget) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    settings.tol_bnd = 1e-9;
    settings.it_lim = 500;
    // Far more than any of these programmes takes, unless rounding makes it go in circles.
    const int mostSlices = 10 + (glp_get_num_rows(problem) + glp_get_num_cols(problem)) / 25;
    for (int slice = 0; slice < mostSlices && (slice == 0 || !budget.spent()); ++slice) {
        if (const int outcome = glp_simplex(problem, &settings); outcome != GLP_EITLIM) {
            const int status = outcome == 0 ? glp_get_status(problem) : GLP_UNDEF;
            return status == GLP_OPT      ? Solution::Kind::Optimal
                   : status == GLP_NOFEAS ? Solution::Kind::Infeasible
                                          : Solution::Kind::Unknown;
        }
    }
    return Solution::Kind::Unknown;
}

} // namespace

Sum& Sum::add(const Sum& other, double factor) {
    if (factor != 0) {
        constant += factor * other.constant;
        for (const auto& [variable, coefficient] : other.terms) {
            terms.emplace_back(variable, factor * coefficient);
        }
    }
    return *this;
}

Sum operator-(Sum left, const Sum& right) {
    left.add(right, -1);
    return left;
}

double Solution::operator()(const Sum& sum) const {
    double value = sum.constant;
    for (const auto& [variable, factor] : sum.terms) {
        value += factor * values[variable];
    }
    return value;
}

Sum LinearProgram::variable(double least, double most) {
    isContradictory_ |= least > most + 1e-9 * (1 + std::abs(most));
    columns_.push_back({least, std::max(least, most)});
    return {0, {{static_cast<int>(columns_.size() - 1), 1}}};
}

void LinearProgram::require(const Sum& sum, double least, double most) {
    Row row{{least - sum.constant, most - sum.constant}, merged(sum.terms)};
    if (row.terms.empty()) {
        const double noise = 1e-8 * (1 + std::abs(sum.constant));
        isContradictory_ |= row.range.least > noise || row.range.most < -noise;
    } else {
        isContradictory_ |= least > most;
        rows_.push_back(std::move(row));
    }
}

Sum LinearProgram::magnitudeOf(Sum sum) {
    Sum above = variable();
    const Sum below = variable();
    require(sum.add(above, -1).add(below), 0, 0);
    above.add(below);
    return above;
}

Solution LinearProgram::maximise(const Sum& objective, const Budget& budget) const {
    if (isContradictory_) {
        return {Solution::Kind::Infeasible};
    }
    GlpkProblem owner = newGlpkProblem();
    glp_prob* const problem = owner.get();
    glp_set_obj_dir(problem, GLP_MAX);
    for (const Range& range : columns_) {
        glp_set_col_bnds(problem, glp_add_cols(problem, 1), kindOf(range), range.least, range.most);
    }
    for (const auto& [variable, factor] : merged(objective.terms)) {
        glp_set_obj_coef(problem, variable + 1, factor);
    }
    std::vector<int> variables;
    std::vector<double> factors;
    for (const Row& row : rows_) {
        variables.assign(1, 0);
        factors.assign(1, 0);
        for (const auto& [variable, factor] : row.terms) {
            variables.push_back(variable + 1);
            factors.push_back(factor);
        }
        const int at = glp_add_rows(problem, 1);
        glp_set_row_bnds(problem, at, kindOf(row.range), row.range.least, row.range.most);
        glp_set_mat_row(problem, at, static_cast<int>(row.terms.size()), variables.data(),
                        factors.data());
    }
    Solution solution;
    withGlpk(owner, [&](glp_prob*) {
        if (!rows_.empty()) {
            glp_scale_prob(problem, GLP_SF_GM | GLP_SF_EQ | GLP_SF_2N | GLP_SF_SKIP);
            glp_adv_basis(problem, 0);
        }
        solution.kind = runSimplex(problem, budget);
    });
    for (int at = 1; solution.found() && at <= std::ssize(columns_); ++at) {
        solution.values.push_back(glp_get_col_prim(problem, at));
    }
    return solution;
}

} // namespace batchnet::hybrid

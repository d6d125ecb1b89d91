#include "core/base/linear_program.hpp"

#include "core/base/glpk_problem.hpp"

#include <glpk.h>

#include <algorithm>

namespace batchnet {
namespace {

using Solution = LinearProgram::Solution;

int boundsKind(std::optional<double> least, std::optional<double> most) {
    if (least && most) {
        return *least == *most ? GLP_FX : GLP_DB;
    }
    return least ? GLP_LO : most ? GLP_UP : GLP_FR;
}

GlpkProblem problemOf(const LinearProgram& program) {
    GlpkProblem problem = newGlpkProblem();
    for (const LinearProgram::Variable& variable : program.variables) {
        const int column = glp_add_cols(problem.get(), 1);
        glp_set_col_bnds(problem.get(), column, boundsKind(0, variable.most), 0,
                         variable.most.value_or(0));
        glp_set_col_kind(problem.get(), column, variable.isWhole ? GLP_IV : GLP_CV);
        glp_set_obj_coef(problem.get(), column, variable.cost);
    }
    for (const LinearProgram::Row& row : program.rows) {
        const int at = glp_add_rows(problem.get(), 1);
        glp_set_row_bnds(problem.get(), at, boundsKind(row.least, row.most), row.least.value_or(0),
                         row.most.value_or(0));
        std::vector<int> columns{0};
        std::vector<double> factors{0};
        for (const auto& [variable, factor] : row.terms) {
            columns.push_back(static_cast<int>(variable) + 1);
            factors.push_back(factor);
        }
        glp_set_mat_row(problem.get(), at, static_cast<int>(row.terms.size()), columns.data(),
                        factors.data());
    }
    return problem;
}

std::vector<double> valuesOf(glp_prob* problem, double (*valueOf)(glp_prob*, int)) {
    std::vector<double> values(glp_get_num_cols(problem));
    for (int column = 0; column < std::ssize(values); ++column) {
        values[column] = valueOf(problem, column + 1);
    }
    return values;
}

Solution relax(GlpkProblem& owner, int milliseconds) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tm_lim = milliseconds;
    bool solved = false;
    withGlpk(owner, [&](glp_prob* problem) {
        glp_scale_prob(problem, GLP_SF_AUTO);
        // Rounding must not pass for a proof.
        solved = glp_simplex(problem, &options) == 0 &&
                 (glp_get_status(problem) != GLP_NOFEAS || glp_get_num_cols(problem) == 0 ||
                  glp_exact(problem, &options) == 0);
    });
    if (!solved) {
        return {};
    }
    glp_prob* const problem = owner.get();
    switch (glp_get_status(problem)) {
    case GLP_OPT:
        return {Solution::End::Optimal, valuesOf(problem, glp_get_col_prim),
                glp_get_obj_val(problem)};
    case GLP_NOFEAS:
        return {Solution::End::Infeasible};
    case GLP_UNBND:
        return {Solution::End::Unbounded};
    default:
        return {};
    }
}

struct Branching {
    int mostNodes = 0;
    double bound = 0;
    /// To branch. One with an infeasible side makes no node, and may recur for ever.
    int attempts = 0;
};

void watch(glp_tree* tree, void* data) {
    auto& branching = *static_cast<Branching*>(data);
    int nodes = 0;
    glp_ios_tree_size(tree, nullptr, nullptr, &nodes);
    const int reason = glp_ios_reason(tree);
    if ((reason == GLP_ISELECT && nodes > branching.mostNodes) ||
        (reason == GLP_IBRANCH && ++branching.attempts > 2 * branching.mostNodes)) {
        branching.bound =
            std::max(branching.bound, glp_ios_node_bound(tree, glp_ios_best_node(tree)));
        glp_ios_terminate(tree);
    }
}

} // namespace

Solution LinearProgram::solve(int nodes) const {
    if (std::ranges::any_of(
            rows, [](const Row& row) { return row.least && row.most && *row.least > *row.most; })) {
        return {Solution::End::Infeasible};
    }
    const int milliseconds = static_cast<int>(1000 * mostSeconds);
    GlpkProblem problem = problemOf(*this);
    Solution relaxed = relax(problem, milliseconds);
    if (nodes == 0 || relaxed.end != Solution::End::Optimal) {
        return relaxed;
    }
    Branching branching{nodes, *relaxed.bound};
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.tm_lim = milliseconds;
    options.tol_int = 1e-7;
    options.cb_func = watch;
    options.cb_info = &branching;
    bool finished = false;
    if (!withGlpk(problem, [&](glp_prob* each) { finished = glp_intopt(each, &options) == 0; })) {
        return {.bound = relaxed.bound};
    }
    const int status = glp_mip_status(problem.get());
    if (finished && status == GLP_NOFEAS) {
        return {Solution::End::Infeasible};
    }
    Solution solution{.bound = branching.bound};
    if (status == GLP_OPT || status == GLP_FEAS) {
        const double cost = glp_mip_obj_val(problem.get());
        solution.values = valuesOf(problem.get(), glp_mip_col_val);
        solution.end = finished ? Solution::End::Optimal : Solution::End::Cut;
        solution.bound = finished ? cost : std::min(cost, branching.bound);
    }
    return solution;
}

} // namespace batchnet

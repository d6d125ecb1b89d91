"""Solves the direct model, with the settings that did best on the tune plants."""

from ortools.sat.python import cp_model

from .first_fit import first_fit, serial_horizon
from .model import Model, plain_solver
from .problem import Outcome, Problem, target

DIVING_SHARE = 0.4


def _horizon(problem: Problem, objective: str, value: int) -> int:
    """A time by which some optimal schedule has ended, given a schedule of that value."""
    if objective == "makespan":
        return value
    serial = serial_horizon(problem)
    dates = [(target(order, objective), order.weight) for order in problem.plant.orders]
    return max(serial if d is None or not w else min(serial, d + value // w) for d, w in dates)


def _diver(workers: int) -> cp_model.CpSolver:
    """One worker builds schedules from left to right, and the other learns from conflicts."""
    solver = plain_solver(workers)
    solver.parameters.subsolvers.extend(["fixed", "no_lp"])
    solver.parameters.num_full_subsolvers = 2
    if workers == 1:
        solver.parameters.search_branching = cp_model.FIXED_SEARCH
    return solver


def _improver(workers: int) -> cp_model.CpSolver:
    """One worker learns from conflicts, and the other searches the scheduling neighbourhoods."""
    solver = plain_solver(workers)
    solver.parameters.subsolvers.append("no_lp")
    solver.parameters.ignore_subsolvers.extend(
        ["graph_*", "rnd_*", "ls*", "fj*", "feasibility_pump", "rins*"]
    )
    return solver


def solve(problem: Problem, objective: str, seconds: float, workers: int) -> Outcome:
    """Only the two searches count against `seconds`; the first schedule and the model are free."""
    best, bound = first_fit(problem, objective), 0
    horizon = serial_horizon(problem)
    if best:
        horizon = max(_horizon(problem, objective, best.value(objective)), best.value("makespan"))
    model = Model(problem, horizon)
    model.sat.minimize(model.cost(objective))
    if best:
        model.hint(best, seconds)
    status = "first fit" if best else "unknown"
    for solver, share in ((_diver(workers), DIVING_SHARE), (_improver(workers), 1)):
        solver.parameters.max_time_in_seconds = max(0, seconds * share)
        result = solver.solve(model.sat)
        seconds -= solver.wall_time
        if result == cp_model.MODEL_INVALID or (result == cp_model.INFEASIBLE and best):
            raise RuntimeError(f"The model is wrong. {solver.solution_info()}")
        if result == cp_model.INFEASIBLE:
            return Outcome("infeasible", None, 0)
        bound = max(bound, round(solver.best_objective_bound))
        if result != cp_model.UNKNOWN:
            found = model.solution(solver)
            if not best or found.value(objective) < best.value(objective):
                best, status = found, "feasible"
            model.resume(solver)
        if best and best.value(objective) == bound:
            return Outcome("optimal", best, bound)
    return Outcome(status, best, bound)

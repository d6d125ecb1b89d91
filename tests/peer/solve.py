"""The peer as a program: schedules a folder of tables, and prints JSON as batchnet does."""

import argparse
import json
import sys
from pathlib import Path

from ortools.sat.python import cp_model

from . import jobshop
from .expand import expand
from .first_fit import first_fit, serial_horizon
from .model import Model
from .monitors import add_monitors
from .plant import UnsupportedError, read_plant
from .problem import Outcome, Problem, target


def _horizon(problem: Problem, objective: str, value: int) -> int:
    """A time by which some optimal schedule has ended, given a schedule of that value."""
    if objective == "makespan":
        return value
    serial = serial_horizon(problem)
    dates = [(target(order, objective), order.weight) for order in problem.plant.orders]
    return max(serial if d is None or not w else min(serial, d + value // w) for d, w in dates)


def solve_directly(problem: Problem, objective: str, seconds: float, workers: int) -> Outcome:
    start = first_fit(problem, objective)
    if start:
        horizon = _horizon(problem, objective, start.value(objective))
        model = Model(problem, max(horizon, start.value("makespan")))
        model.hint(start)
    else:
        model = Model(problem, serial_horizon(problem))
    model.sat.minimize(model.cost(objective))
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers
    status = solver.status_name(solver.solve(model.sat)).lower()
    if status == "model_invalid" or (status == "infeasible" and start):
        raise RuntimeError(f"The model is wrong: {status}. {model.sat.validate()}")
    bound = round(solver.best_objective_bound)
    found = model.solution(solver) if status in ("optimal", "feasible") else None
    if start and (not found or found.value(objective) > start.value(objective)):
        return Outcome("first fit", start, bound)
    return Outcome(status, found, bound)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--objective", choices=("makespan", "completion", "tardiness"))
    parser.add_argument("--time-limit", type=float, default=10)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--direct", action="store_true", help="never go through PyJobShop")
    arguments = parser.parse_args()
    objective = arguments.objective or "makespan"
    plant = read_plant(arguments.folder)
    add_monitors(plant)
    problem = expand(plant)
    direct = arguments.direct or not jobshop.expresses(problem)
    status, solution, bound = (solve_directly if direct else jobshop.solve)(
        problem, objective, arguments.time_limit, arguments.threads
    )
    report = {
        "status": status,
        "method": "model" if direct else "PyJobShop",
        "objective": objective,
        "value": problem.in_units(solution.value(objective)) if solution else None,
        "lower_bound": problem.in_units(bound),
        "operations": problem.operations(solution) if solution else [],
    }
    json.dump(report, sys.stdout)


if __name__ == "__main__":
    try:
        main()
    except UnsupportedError as error:
        sys.exit(f"The peer does not model {error}.")

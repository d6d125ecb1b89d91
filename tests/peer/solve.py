"""The peer as a program: schedules a folder of tables, and prints JSON as batchnet does."""

import argparse
import json
import sys
from pathlib import Path

from . import jobshop, search
from .expand import expand
from .monitors import add_monitors
from .plant import UnsupportedError, read_plant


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
    status, solution, bound = (search.solve if direct else jobshop.solve)(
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

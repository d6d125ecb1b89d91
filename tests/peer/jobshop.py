"""The PyJobShop model, for the plants that it can express exactly."""

from collections import Counter, defaultdict
from itertools import permutations, product

import pyjobshop

from .problem import Outcome, Problem, Solution, Task
from .swaps import contested

STATUSES = {"Optimal": "optimal", "Feasible": "feasible", "Infeasible": "infeasible"}


def expresses(problem: Problem) -> bool:
    """It has no held units and no rule against swaps; a blocked task keeps all it has, at will."""
    blocked = {task for claim in problem.claims if claim.movers for task in claim.tasks}
    return (
        all(len(claim.tasks) == 1 for claim in problem.claims)
        and all(len(task.claims) == 1 for task in blocked)
        and all(link.max_wait is None for link in problem.links if link.before in blocked)
        and not contested(problem)
    )


def solve(problem: Problem, objective: str, seconds: float, workers: int) -> Outcome:
    plant, model = problem.plant, pyjobshop.Model()
    resources = {
        name: model.add_machine(plant.downtime.get(name))
        if capacity == 1
        else model.add_renewable(capacity, plant.downtime.get(name))
        for name, capacity in plant.capacity.items()
    }
    jobs = {
        order: model.add_job(
            0 if objective == "tardiness" and order.due is None else order.weight,
            order.release,
            due_date=order.due or 0,
        )
        for order in plant.orders
    }
    tasks, modes = {}, []
    users: dict[str, dict[Task, None]] = defaultdict(dict)
    for task in problem.tasks:
        stays = any(claim.movers for claim in task.claims)
        tasks[task] = model.add_task(jobs[task.order], allow_idle=stays)
        for options in product(*(range(len(claim.options)) for claim in task.claims)):
            mode = Solution({task: 0}, dict(zip(task.claims, options, strict=True)))
            amounts: Counter[str] = Counter()
            for claim, option in mode.options.items():
                amounts.update(dict(claim.options[option]))
            if all(amount <= plant.capacity[name] for name, amount in amounts.items()):
                demands = [n if plant.capacity[name] > 1 else 0 for name, n in amounts.items()]
                model.add_mode(
                    tasks[task], [resources[n] for n in amounts], mode.end(task), demands
                )
                modes.append(mode.options)
                for name in amounts:
                    users[name][task] = None
    for name in plant.changeovers:
        for a, b in permutations(users[name], 2):
            if gap := plant.changeover(name, a.row.item, b.row.item):
                model.add_setup_time(resources[name], tasks[a], tasks[b], gap)
    for before, after, max_wait in problem.links:
        if max_wait == 0 or any(after in claim.movers for claim in before.claims):
            model.add_end_at_start(tasks[before], tasks[after])
        else:
            model.add_end_before_start(tasks[before], tasks[after])
            if max_wait is not None:
                model.add_start_before_end(tasks[after], tasks[before], -max_wait)
    for first, second in problem.symmetries:
        model.add_start_before_start(tasks[first], tasks[second])
    model.set_objective(
        weight_makespan=int(objective == "makespan"),
        weight_total_flow_time=int(objective == "completion"),
        weight_total_tardiness=int(objective == "tardiness"),
    )

    result = model.solve(time_limit=seconds, display=False, num_workers=workers)
    status = STATUSES.get(result.status.value, "unknown")
    # Flow time counts from the release, and completion from 0.
    released = sum(o.weight * o.release for o in plant.orders) if objective == "completion" else 0
    bound = round(result.lower_bound) + released
    if status not in ("optimal", "feasible"):
        return Outcome(status, None, bound)
    solution = Solution()
    for task, scheduled in zip(problem.tasks, result.best.tasks, strict=True):
        solution.starts[task] = scheduled.start
        solution.options |= modes[scheduled.mode]
    return Outcome(status, solution, bound)

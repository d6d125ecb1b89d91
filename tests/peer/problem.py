"""A plant's orders as tasks, links between them and claims on resources; and a solution."""

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from .plant import Option, Order, Plant, Row


@dataclass(eq=False)
class Task:
    order: Order
    row: Row
    copy: int
    batches: list[int] = field(default_factory=list)
    claims: list["Claim"] = field(default_factory=list)
    # The durations for each option of the claims that decide them; the longest counts.
    durations: dict["Claim", list[int]] = field(default_factory=dict)
    before: list["Task"] = field(default_factory=list)

    @cached_property
    def ancestors(self) -> set["Task"]:
        return set(self.before).union(*(task.ancestors for task in self.before))

    def lengths(self, claim: "Claim | None" = None, option: int = 0) -> list[int]:
        """The durations that it may have, if `claim` takes `option`."""
        if claim in self.durations and len(self.durations) == 1:
            return [self.durations[claim][option]]
        return [d for each in self.durations.values() for d in each] or [self.row.durations[0]]


@dataclass(eq=False)
class Claim:
    """One of `options`, kept until its tasks have ended and its movers have started."""

    options: list[Option]
    tasks: list[Task] = field(default_factory=list)
    movers: list[Task] = field(default_factory=list)

    @cached_property
    def firsts(self) -> list[Task]:
        return [task for task in self.tasks if task.ancestors.isdisjoint(self.tasks)]

    @cached_property
    def lasts(self) -> list[Task]:
        """The tasks whose end may be the claim's."""
        later = self.tasks + self.movers
        return [task for task in self.tasks if not any(task in t.ancestors for t in later)]

    @cached_property
    def resources(self) -> list[str]:
        return sorted({name for option in self.options for name, _ in option})

    @property
    def item(self) -> str:
        return self.firsts[0].row.item

    def least_length(self, option: int) -> int:
        """The longest path through its tasks."""
        ends: dict[Task, int] = {}
        for task in sorted(self.tasks, key=lambda task: len(task.ancestors)):
            start = max((end for other, end in ends.items() if other in task.ancestors), default=0)
            ends[task] = start + min(task.lengths(self, option))
        return max(ends.values())


class Link(NamedTuple):
    before: Task
    after: Task
    max_wait: int | None


@dataclass
class Lot:
    """The fewest batches of an order that can be made by themselves."""

    order: Order
    tasks: list[Task]
    claims: list[Claim]


@dataclass
class Solution:
    starts: dict[Task, int] = field(default_factory=dict)
    options: dict[Claim, int] = field(default_factory=dict)

    def end(self, task: Task) -> int:
        chosen = [each[self.options[claim]] for claim, each in task.durations.items()]
        return self.starts[task] + max(chosen, default=task.row.durations[0])

    def span(self, claim: Claim) -> tuple[int, int]:
        ends = [*map(self.end, claim.lasts), *(self.starts[task] for task in claim.movers)]
        return min(self.starts[task] for task in claim.firsts), max(ends)

    def value(self, objective: str) -> int:
        done: dict[Order, int] = {}
        for task in self.starts:
            done[task.order] = max(done.get(task.order, 0), self.end(task))
        if objective == "makespan":
            return max(done.values())
        dates = {order: target(order, objective) for order in done}
        return sum(o.weight * max(0, done[o] - d) for o, d in dates.items() if d is not None)


def target(order: Order, objective: str) -> int | None:
    """The time after which an order adds to a weighted objective, if it ever does."""
    return 0 if objective == "completion" else order.due


class Outcome(NamedTuple):
    status: str
    solution: Solution | None
    bound: int


@dataclass
class Problem:
    plant: Plant
    tasks: list[Task] = field(default_factory=list)
    claims: list[Claim] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    lots: list[Lot] = field(default_factory=list)
    # Pairs of interchangeable tasks, of which the first may be made to start no later.
    symmetries: list[tuple[Task, Task]] = field(default_factory=list)

    def in_units(self, grains: int) -> float:
        return float(Fraction(grains) * self.plant.grain)

    def operations(self, solution: Solution) -> list[dict[str, Any]]:
        """The schedule as `batchnet check` reads it."""
        operations = []
        for task in self.tasks:
            resources: dict[str, int] = {}
            for claim in task.claims:
                for name, amount in claim.options[solution.options[claim]]:
                    if name not in self.plant.monitors:
                        resources[name] = resources.get(name, 0) + amount
            operations.append(
                {
                    "order": task.order.name,
                    "item": task.row.item,
                    "operation": task.row.operation,
                    "batches": task.batches,
                    "copy": task.copy,
                    "start": self.in_units(solution.starts[task]),
                    "end": self.in_units(solution.end(task)),
                    "resources": resources,
                }
            )
        return operations

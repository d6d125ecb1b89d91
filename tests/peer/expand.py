"""Expands orders, through their formulas, into a Problem."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import pairwise, product
from typing import NamedTuple

from .plant import Order, Plant, Precedence, Row, Term, UnsupportedError
from .problem import Claim, Link, Lot, Problem, Task

Scope = tuple[tuple[str, int], ...]  # The items and copies from the product down.


class Use(NamedTuple):
    task: Task
    term: Term
    scope: Scope


@dataclass
class Making:
    """What one copy of an item added."""

    item: str
    tasks: list[Task] = field(default_factory=list)
    ends: list[Task] = field(default_factory=list)
    waiting: list[Task] = field(default_factory=list)  # Their next operation is the parent's.


def _rows(plant: Plant, item: str) -> list[Row]:
    rows = plant.recipes[item]
    implied = plant.bom[item] and all(row.formula != item for row in rows)
    return [Row(item, "", item), *rows] if implied else rows


def _lots(plant: Plant, item: str) -> list[int]:
    """The size of each lot that one batch takes part in."""
    sizes = []
    for row in _rows(plant, item):
        sizes += [row.lot] if row.lot > 1 else []
        for sub_item, quantity in plant.bom[row.formula]:
            sizes += _lots(plant, sub_item) * quantity
    return sizes


class Batch:
    """Adds one batch to a lot. `shared` has the tasks that the lot's batches run together."""

    def __init__(self, problem: Problem, lot: Lot, number: int, shared: dict[Row, Task]) -> None:
        self._problem, self._lot, self._number, self._shared = problem, lot, number, shared
        self._copies: Counter[str] = Counter()
        self._uses: list[Use] = []
        self._next: dict[Task, Task] = {}
        self.tasks = self._make(lot.order.item, [], ()).tasks
        self._claim_resources()

    def _link(self, before: Task, after: Task, max_wait: int | None = None) -> None:
        after.before.append(before)
        self._problem.links.append(Link(before, after, max_wait))

    def _task(self, row: Row, copy: int) -> Task:
        task = self._shared.get(row) or Task(self._lot.order, row, copy)
        if not task.batches:
            self._lot.tasks.append(task)
        if row.lot > 1:
            self._shared[row] = task
        task.batches.append(self._number)
        return task

    def _make(self, item: str, after: list[Task], scope: Scope) -> Making:
        self._copies[item] += 1
        copy = self._copies[item]
        scope = (*scope, (item, copy))
        making = Making(item, ends=after)
        for row in _rows(self._problem.plant, item):
            if row.formula:
                parts = self._make_formula(row.formula, making.ends, scope)
                making.tasks += [task for part in parts for task in part.tasks]
                making.waiting += [task for part in parts for task in part.waiting]
                making.ends = [task for part in parts for task in part.ends] or making.ends
                continue
            task = self._task(row, copy)
            for before in dict.fromkeys(making.ends + making.waiting):
                self._link(before, task, before.row.max_wait if before in making.waiting else None)
            self._next |= dict.fromkeys(making.waiting, task)
            self._uses += [Use(task, term, scope) for term in row.terms]
            making.tasks.append(task)
            making.ends, making.waiting = [task], [task]
        return making

    def _make_formula(self, formula: str, after: list[Task], scope: Scope) -> list[Making]:
        parts: list[Making] = []
        for item, quantity in self._problem.plant.bom[formula]:
            copies = [self._make(item, after, scope) for _ in range(quantity)]
            if copies[0].tasks:
                parts += copies
                self._problem.symmetries += pairwise(copy.tasks[0] for copy in copies)
        for precedence in self._problem.plant.precedences[formula]:
            self._precede(precedence, parts)
        return parts

    def _precede(self, precedence: Precedence, parts: list[Making]) -> None:
        def side(item: str, operation: str) -> list[Task]:
            tasks = [task for part in parts if part.item == item for task in part.tasks]
            if operation:
                tasks = [t for t in tasks if (t.row.item, t.row.operation) == (item, operation)]
            if not tasks or (precedence.max_wait is not None and len(tasks) > 1):
                raise UnsupportedError(f"this kind of precedence on {item}")
            return tasks

        for before, after in product(side(*precedence.before), side(*precedence.after)):
            self._link(before, after, precedence.max_wait)

    def _scope_of(self, use: Use) -> Scope:
        """The nearest item that contains every row with the label."""
        namesakes = [other for other in self._uses if other.term.label == use.term.label]
        rows, scope = {other.task.row for other in namesakes}, use.scope
        while {o.task.row for o in namesakes if o.scope[: len(scope)] == scope} != rows:
            scope = scope[:-1]
        return scope

    def _claim_resources(self) -> None:
        groups: dict[object, list[Use]] = defaultdict(list)
        for index, use in enumerate(self._uses):
            if use.term.label:
                groups[use.term.label, self._scope_of(use)].append(use)
            elif use.task.batches[0] == self._number:
                groups[index].append(use)
        for uses in groups.values():
            common = [o for o in uses[0].term.options if all(o in u.term.options for u in uses)]
            claim = Claim(common, [use.task for use in uses])
            self._lot.claims.append(claim)
            for task, term, _ in uses:
                row = task.row
                task.claims.append(claim)
                if len(row.durations) > 1 and term is next(t for t in row.terms if t.options[1:]):
                    task.durations[claim] = [row.durations[term.options.index(o)] for o in common]
                if row.stays and term is row.terms[0] and task in self._next:
                    if row.lot > 1:
                        raise UnsupportedError("a lot with NIS")
                    claim.movers.append(self._next[task])


def _add_order(problem: Problem, order: Order) -> None:
    # Batches are interchangeable, so those of one lot may be taken to be consecutive.
    sizes = _lots(problem.plant, order.item) or [1]
    if len(sizes) > 1:
        raise UnsupportedError("a batch that takes part in several lots")
    lots: list[list[Batch]] = []
    for first in range(1, order.quantity + 1, sizes[0]):
        lot = Lot(order, [], [])
        shared: dict[Row, Task] = {}
        lots.append([Batch(problem, lot, first + n, shared) for n in range(sizes[0])])
        problem.lots.append(lot)
        problem.tasks += lot.tasks
        problem.claims += lot.claims
    if all(len(claim.options) == 1 for claim in problem.lots[-1].claims):
        # With no alternatives, sorting the starts of each operation keeps a schedule feasible.
        for a, b in pairwise(batch for each in lots for batch in each):
            problem.symmetries += [p for p in zip(a.tasks, b.tasks, strict=True) if p[0] != p[1]]
    else:
        for run in [*lots, [each[0] for each in lots]]:
            problem.symmetries += pairwise(batch.tasks[0] for batch in run)


def expand(plant: Plant) -> Problem:
    problem = Problem(plant)
    for order in plant.orders:
        _add_order(problem, order)
    return problem

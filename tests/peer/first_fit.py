"""A first schedule, as the model's hint and horizon: whole lots, each fitted in as early as it can.

Without it CP-SAT spends its time on finding any schedule of a large plant with blocking.
"""

from bisect import bisect_left, insort
from collections import defaultdict
from dataclasses import replace
from random import Random
from typing import NamedTuple

from ortools.sat.python import cp_model

from .expand import expand
from .model import Expression, Model, plain_solver
from .plant import Order
from .problem import Lot, Problem, Solution, Task
from .swaps import contested

PATTERNS = 8


class Booking(NamedTuple):
    start: int
    end: int
    amount: int
    item: str


class Pattern(NamedTuple):
    """A schedule of one lot in an empty plant, by the positions of its tasks and claims."""

    starts: list[int]
    options: list[int]
    length: int
    bookings: list[tuple[str, Booking, int]]  # With the most that the lot itself uses meanwhile.


def serial_horizon(problem: Problem) -> int:
    """The time for doing one thing after another; no optimal schedule needs longer."""
    plant = problem.plant
    dates = [order.release for order in plant.orders]
    dates += [end for periods in plant.downtime.values() for _, end in periods]
    cleaning = max((max(table.values()) for table in plant.changeovers.values()), default=0)
    return max(dates) + sum(max(task.lengths()) + cleaning for task in problem.tasks)


def _pattern(lot: Lot, solution: Solution) -> Pattern:
    uses = [
        (name, Booking(*solution.span(claim), amount, claim.item))
        for claim in lot.claims
        for name, amount in claim.options[solution.options[claim]]
    ]

    def peak(name: str, use: Booking) -> int:
        others = [other for each, other in uses if each == name]
        times = [other.start for other in others if use.start <= other.start <= use.end]
        return max(
            sum(o.amount for o in others if o.start == time or o.start < time < o.end)
            for time in times
        )

    return Pattern(
        [solution.starts[task] for task in lot.tasks],
        [solution.options[claim] for claim in lot.claims],
        solution.value("makespan"),
        [(name, use, peak(name, use)) for name, use in uses],
    )


def _patterns(problem: Problem, lot: Lot) -> list[Pattern]:
    """Short schedules of a lot, each leaning to the options that the earlier ones left out."""
    order = replace(lot.order, quantity=max(task.batches[-1] for task in lot.tasks), release=0)
    alone = expand(replace(problem.plant, orders=[order], downtime={}))
    horizon = serial_horizon(alone)
    model = Model(alone, horizon)
    makespan = model.cost("makespan")
    free = [literals for literals in model.chosen.values() if len(literals) > 1]
    random = Random(1)
    solver = plain_solver(1)
    solver.parameters.max_deterministic_time = 0.01
    patterns: list[Pattern] = []
    avoided: Expression = 0
    for _ in range(PATTERNS if free else 1):
        model.sat.minimize(makespan + avoided)
        if solver.solve(model.sat) in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            patterns.append(_pattern(alone.lots[0], model.solution(solver)))
            taken = [literal for each in free for literal in each if solver.value(literal)]
            most = 1 + patterns[0].length // len(alone.tasks)
            avoided += sum(random.randint(1, most) * literal for literal in taken)
    return patterns


class Calendar:
    def __init__(self, problem: Problem) -> None:
        self._plant = problem.plant
        self._contested = contested(problem)
        self._bookings: dict[str, list[Booking]] = defaultdict(list)
        self._longest: dict[str, int] = defaultdict(int)
        self._cleaning = {name: max(t.values()) for name, t in self._plant.changeovers.items()}
        for name, periods in self._plant.downtime.items():
            for start, end in periods:
                self.book(name, Booking(start, end, self._plant.capacity[name], ""), 0)

    def book(self, name: str, use: Booking, shift: int) -> None:
        insort(self._bookings[name], use._replace(start=use.start + shift, end=use.end + shift))
        self._longest[name] = max(self._longest[name], use.end - use.start)

    def earliest(self, pattern: Pattern, shift: int) -> int:
        while delay := next(filter(None, (self._delay(*b, shift) for b in pattern.bookings)), 0):
            shift += delay
        return shift

    def _gap(self, name: str, before: str, after: str) -> int:
        cleaning = self._plant.changeover(name, before, after) if before and after else 0
        return max(cleaning, name in self._contested)

    def _delay(self, name: str, use: Booking, own: int, shift: int) -> int:
        """0 if the use fits; otherwise, how much later the first thing in its way has gone."""
        start, end, bookings = use.start + shift, use.end + shift, self._bookings[name]
        reach = self._cleaning.get(name, 0) + 1
        first = bisect_left(bookings, (start - reach - self._longest[name],))
        delays = []
        for other in bookings[first : bisect_left(bookings, (end + reach,))]:
            delay = other.end + self._gap(name, other.item, use.item) - start
            if delay > 0 and other.start < end + self._gap(name, use.item, other.item):
                delays.append(delay)
                own += other.amount
        return min(delays, default=0) if own > self._plant.capacity[name] else 0


def _fit(problem: Problem, lots: list[Lot], patterns: dict[Order, list[Pattern]]) -> Solution:
    calendar, solution = Calendar(problem), Solution()
    twins: dict[Task, list[Task]] = defaultdict(list)
    for first, second in problem.symmetries:
        twins[second].append(first)
    for lot in lots:
        fits = []
        for pattern in patterns[lot.order]:
            floors = [
                solution.starts[twin] - start
                for task, start in zip(lot.tasks, pattern.starts, strict=True)
                for twin in twins[task]
                if twin in solution.starts
            ]
            fits.append((calendar.earliest(pattern, max([lot.order.release, *floors])), pattern))
        shift, pattern = min(fits, key=lambda fit: fit[0] + fit[1].length)
        for name, use, _ in pattern.bookings:
            calendar.book(name, use, shift)
        solution.starts.update(zip(lot.tasks, (s + shift for s in pattern.starts), strict=True))
        solution.options.update(zip(lot.claims, pattern.options, strict=True))
    return solution


def first_fit(problem: Problem, objective: str) -> Solution | None:
    """The best of taking the orders in turn, by due date, and by weight for their work."""
    lots: dict[Order, list[Lot]] = defaultdict(list)
    for lot in problem.lots:
        lots[lot.order].append(lot)
    patterns = {order: _patterns(problem, each[0]) for order, each in lots.items()}
    if not all(patterns.values()):
        return None
    work = {order: len(each) * patterns[order][0].length for order, each in lots.items()}
    sequences = (
        sorted(problem.lots, key=lambda lot: lot.tasks[0].batches[0] / lot.order.quantity),
        sorted(problem.lots, key=lambda lot: lot.order.due or 0),
        sorted(problem.lots, key=lambda lot: work[lot.order] / max(1, lot.order.weight)),
    )
    fits = (_fit(problem, sequence, patterns) for sequence in sequences)
    return min(fits, key=lambda solution: solution.value(objective))

"""The CP-SAT model of any Problem."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, permutations, product
from typing import NamedTuple, TypeAlias

from ortools.sat.python import cp_model

from .plant import UnsupportedError
from .problem import Claim, Problem, Solution, Task, target
from .swaps import contested

Expression: TypeAlias = cp_model.LinearExpr | int


class Span(NamedTuple):
    start: Expression
    size: Expression
    end: Expression


class Candidate(NamedTuple):
    """An option of a claim, as seen from one of its resources."""

    claim: Claim
    option: int
    amount: int


def plain_solver(workers: int) -> cp_model.CpSolver:
    """Without the linear relaxation and the long presolve, which cost more than they give here."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    solver.parameters.linearization_level = 0
    solver.parameters.cp_model_probing_level = 0
    solver.parameters.symmetry_level = 0
    solver.parameters.max_presolve_iterations = 1
    return solver


class Model:
    """No task ends after `horizon`."""

    def __init__(self, problem: Problem, horizon: int) -> None:
        self.sat = cp_model.CpModel()
        self.chosen: dict[Claim, list[cp_model.IntVar]] = {}
        self._problem, self._plant, self._horizon = problem, problem.plant, horizon
        self._candidates: dict[str, list[Candidate]] = defaultdict(list)
        for claim in problem.claims:
            self.chosen[claim] = [self.sat.new_bool_var("") for _ in claim.options]
            self.sat.add_exactly_one(self.chosen[claim])
            for index, option in enumerate(claim.options):
                for name, amount in option:
                    self._candidates[name].append(Candidate(claim, index, amount))
        self._times = {task: self._task_span(task) for task in problem.tasks}
        self._spans = {claim: self._claim_span(claim) for claim in problem.claims}
        for before, after, max_wait in problem.links:
            wait = self._times[after].start - self._times[before].end
            self.sat.add_linear_constraint(wait, 0, horizon if max_wait is None else max_wait)
        for first, second in problem.symmetries:
            self.sat.add(self._times[first].start <= self._times[second].start)
        self._contested = contested(problem)
        self._instant = {task for task in problem.tasks if not min(task.lengths())}
        self._ticks = 1 + sum(self._plant.capacity[name] for name in self._contested)
        self._ticks += 2 * sum(self._plant.capacity.values()) if self._instant else 0
        self._clock: dict[Task, cp_model.IntVar] = {}
        self._earlier: dict[tuple[Claim, Claim], cp_model.IntVar] = {}
        for name, candidates in self._candidates.items():
            intervals = [self._interval(candidate) for candidate in candidates]
            self._limit(name, intervals, self._plant.downtime.get(name, []))
            if name in self._contested and self._plant.capacity[name] > 1:
                self._limit_within_instants(name)
            elif name in self._contested or name in self._plant.changeovers:
                self._sequence(name)
        self._add_pools()

    def cost(self, objective: str) -> Expression:
        inner = {link.before for link in self._problem.links}
        lasts = [task for task in self._problem.tasks if task not in inner]
        if objective == "makespan":
            return self._latest([self._times[task].end for task in lasts], self._horizon)
        cost: Expression = 0
        for order in self._plant.orders:
            if (date := target(order, objective)) is not None:
                delays = [self._times[task].end - date for task in lasts if task.order == order]
                cost += order.weight * self._latest([0, *delays], self._horizon)
        return cost

    def hint(self, solution: Solution, seconds: float) -> None:
        """Hints every variable if that takes at most `seconds`: only then is it used at once."""
        for task, start in solution.starts.items():
            variable = self._times[task].start
            assert isinstance(variable, cp_model.IntVar)
            self.sat.add_hint(variable, start)
        for claim, option in solution.options.items():
            for index, literal in enumerate(self.chosen[claim]):
                self.sat.add_hint(literal, index == option)
        solver = plain_solver(1)
        solver.parameters.max_time_in_seconds = seconds
        solver.parameters.fix_variables_to_their_hinted_value = True
        if solver.solve(self.sat) == cp_model.OPTIMAL:
            self.resume(solver)

    def resume(self, solver: cp_model.CpSolver) -> None:
        """Makes the next search start from the solver's solution."""
        self.sat.proto.clear_solution_hint()
        self.sat.proto.solution_hint.vars.extend(range(len(self.sat.proto.variables)))
        self.sat.proto.solution_hint.values.extend(solver.response_proto.solution)

    def solution(self, solver: cp_model.CpSolver) -> Solution:
        return Solution(
            {task: solver.value(span.start) for task, span in self._times.items()},
            {claim: [*map(solver.value, each)].index(1) for claim, each in self.chosen.items()},
        )

    def _latest(self, times: Sequence[Expression], most: int) -> Expression:
        if len(times) == 1:
            return times[0]
        latest = self.sat.new_int_var(0, most, "")
        self.sat.add_max_equality(latest, times)
        return latest

    def _earliest(self, times: Sequence[Expression], most: int) -> Expression:
        if len(times) == 1:
            return times[0]
        earliest = self.sat.new_int_var(0, most, "")
        self.sat.add_min_equality(earliest, times)
        return earliest

    def _task_span(self, task: Task) -> Span:
        lengths = sorted(set(task.lengths()))
        start = self.sat.new_int_var(task.order.release, self._horizon - lengths[0], "")
        if len(lengths) == 1:
            return Span(start, lengths[0], start + lengths[0])
        size = self.sat.new_int_var_from_domain(cp_model.Domain.from_values(lengths), "")
        sums = [
            cp_model.LinearExpr.weighted_sum(self.chosen[claim], durations)
            for claim, durations in task.durations.items()
        ]
        self.sat.add(size == self._latest(sums, lengths[-1]))
        end = self.sat.new_int_var(0, self._horizon, "")
        self.sat.add(start + size == end)
        return Span(start, size, end)

    def _claim_span(self, claim: Claim) -> Span:
        if len(claim.tasks) == 1 and not claim.movers:
            return self._times[claim.tasks[0]]
        start = self._earliest([self._times[task].start for task in claim.firsts], self._horizon)
        ends = [self._times[task].end for task in claim.lasts]
        ends += [self._times[task].start for task in claim.movers]
        end = self._latest(ends, self._horizon)
        least = [claim.least_length(option) for option in range(len(claim.options))]
        size = self.sat.new_int_var(min(least), self._horizon, "")
        self.sat.add(start + size == end)
        self.sat.add(size >= cp_model.LinearExpr.weighted_sum(self.chosen[claim], least))
        return Span(start, size, end)

    def _interval(self, candidate: Candidate) -> cp_model.IntervalVar:
        claim, option, _ = candidate
        span, literal = self._spans[claim], self.chosen[claim][option]
        lengths = claim.tasks[0].lengths(claim, option)
        if len(claim.tasks) == 1 and not claim.movers and len(lengths) == 1:
            return self.sat.new_optional_fixed_size_interval_var(
                span.start, lengths[0], literal, ""
            )
        if len(claim.options) == 1:
            return self.sat.new_interval_var(*span, "")
        # A size of its own tells the unit's propagators how long this option takes at least.
        least = claim.least_length(option)
        size = self.sat.new_int_var(least, max(least, self._horizon), "")
        return self.sat.new_optional_interval_var(span.start, size, span.end, literal, "")

    def _limit(
        self, name: str, intervals: list[cp_model.IntervalVar], down: list[tuple[int, int]]
    ) -> None:
        """Keeps the intervals of a resource's candidates within its capacity."""
        capacity = self._plant.capacity[name]
        blocks = [self.sat.new_fixed_size_interval_var(a, b - a, "") for a, b in down]
        if capacity == 1:
            self.sat.add_no_overlap(intervals + blocks)
        else:
            amounts = [candidate.amount for candidate in self._candidates[name]]
            self.sat.add_cumulative(intervals + blocks, amounts + [capacity] * len(down), capacity)

    def _add_pools(self) -> None:
        """Redundant: alternative units, taken together, are one resource."""
        claims = self._problem.claims
        pools = {tuple(claim.resources) for claim in claims if len(claim.options) > 1}
        for pool in sorted(pools):
            if any(set(pool) < set(other) for other in pools):
                continue
            members = [claim for claim in claims if set(claim.resources) <= set(pool)]
            self.sat.add_cumulative(
                [self.sat.new_interval_var(*self._spans[claim], "") for claim in members],
                [min(sum(n for _, n in option) for option in claim.options) for claim in members],
                sum(self._plant.capacity[name] for name in pool),
            )

    def _sequence(self, name: str) -> None:
        """Orders the uses of a unit, for its changeovers and against swaps."""
        uses = [(c.claim, self.chosen[c.claim][c.option]) for c in self._candidates[name]]
        shortest: dict[str, int] = {}
        for claim, option, _ in self._candidates[name]:
            if name in self._plant.changeovers and any(
                t.row.item != claim.item for t in claim.firsts
            ):
                raise UnsupportedError(f"changeovers on {name}, which several items may take first")
            length = claim.least_length(option)
            shortest[claim.item] = min(length, shortest.get(claim.item, length))
        gap = {(a, b): self._plant.changeover(name, a, b) for a, b in product(shortest, repeat=2)}

        def separate(a: Claim, b: Claim, *literals: cp_model.LiteralT) -> None:
            ready = self._spans[a].end + gap[a.item, b.item]
            self.sat.add(ready <= self._spans[b].start).only_enforce_if(literals)
            if name in self._contested and not gap[a.item, b.item]:
                for leaving, taker in product(self._leavings(a), b.firsts):
                    self.sat.add(leaving <= self._tick(taker)).only_enforce_if(literals)

        # Where no detour shortens a changeover, it holds between any two uses, not only neighbours.
        detours = product(shortest, repeat=3)
        if all(gap[a, c] <= gap[a, b] + shortest[b] + gap[b, c] for a, b, c in detours):
            for (a, has_a), (b, has_b) in combinations(uses, 2):
                if name in self._contested or gap[a.item, b.item] or gap[b.item, a.item]:
                    if (a, b) not in self._earlier:
                        self._earlier[a, b] = self.sat.new_bool_var("")
                    a_first = self._earlier[a, b]
                    separate(a, b, a_first, has_a, has_b)
                    separate(b, a, ~a_first, has_a, has_b)
            return
        arcs: list[cp_model.ArcT] = [(0, 0, self.sat.new_bool_var(""))]
        for node, (_, present) in enumerate(uses, 1):
            arcs += [(0, node, self.sat.new_bool_var("")), (node, 0, self.sat.new_bool_var(""))]
            arcs.append((node, node, ~present))
        for (i, (a, _)), (j, (b, _)) in permutations(enumerate(uses, 1), 2):
            arcs.append((i, j, self.sat.new_bool_var("")))
            separate(a, b, arcs[-1][2])
        self.sat.add_circuit(arcs)

    def _tick(self, task: Task) -> cp_model.IntVar:
        """Its start on a finer clock, which orders the starts of one instant."""
        if task not in self._clock:
            tick = self.sat.new_int_var(0, self._ticks * (self._horizon + 1), "")
            rank = tick - self._ticks * self._times[task].start
            self.sat.add_linear_constraint(rank, 0, self._ticks - 1)
            for before in task.before:
                if before in self._instant:
                    self.sat.add(tick > self._tick(before))
            self._clock[task] = tick
        return self._clock[task]

    def _leavings(self, claim: Claim) -> list[Expression]:
        """A batch leaves its unit one tick after taking the next, so no ring moves at once."""
        passing = [task for task in claim.lasts if task in self._instant]
        return [self._tick(task) + 1 for task in claim.movers + passing]

    def _limit_within_instants(self, name: str) -> None:
        most = self._ticks * (self._horizon + 1)
        intervals = []
        for claim, option, _ in self._candidates[name]:
            start = self._earliest([self._tick(task) for task in claim.firsts], most)
            ends = [self._ticks * self._times[task].end for task in claim.lasts]
            end = self._latest(self._leavings(claim) + ends, most)
            size, present = self.sat.new_int_var(1, most, ""), self.chosen[claim][option]
            intervals.append(self.sat.new_optional_interval_var(start, size, end, present, ""))
        down = self._plant.downtime.get(name, [])
        self._limit(
            name,
            intervals,
            [(self._ticks * (a + 1), self._ticks * b) for a, b in down if b > a + 1],
        )

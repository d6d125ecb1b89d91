"""Finds the resources on which the order of events within one instant matters."""

from collections import defaultdict

from .plant import UnsupportedError
from .problem import Problem


def contested(problem: Problem) -> set[str]:
    """Those that staying batches could exchange, and the pools that one may pass in no time."""
    moves: dict[str, set[str]] = defaultdict(set)
    found: set[str] = set()
    for claim in problem.claims:
        taken = [c for mover in claim.movers for c in mover.claims if mover in c.firsts]
        for name in claim.resources:
            moves[name].update(other for each in taken for other in each.resources)
            if name in moves[name]:
                raise UnsupportedError(f"a batch that stays in {name} and takes it again")
            if problem.plant.capacity[name] > 1 and not all(
                claim.least_length(option) for option in range(len(claim.options))
            ):
                found.add(name)
    for name in list(moves):
        reached: set[str] = set()
        frontier = {name}
        while frontier:
            frontier = {other for each in frontier for other in moves[each]} - reached
            reached |= frontier
        if name in reached:
            found.add(name)
    return found

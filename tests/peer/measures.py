"""The summary: each measure with its target. The tune plants take no part."""

from collections.abc import Iterator
from statistics import mean, median
from typing import NamedTuple

from .instances import LONG_CHEMICAL, MONTH
from .results import Result
from .runs import Run

LARGE = 150
PROVABLE = 40
GAPS = {"Taillard": 0.015, "Brandimarte": 0.015, "NIS and ZW shops": 0.02}


class Measure(NamedTuple):
    name: str
    target: str
    figure: str = ""
    met: bool | None = None  # None if none of its instances ran.


def number(value: float | None) -> str:
    return "-" if value is None else f"{value:.10g}"


def moment(seconds: float) -> str:
    return "never" if seconds == float("inf") else f"{seconds:.2f} s"


def _excess(run: Run, reference: float) -> float:
    """By what share the run is worse. No schedule, or anything against 0, is 100% worse."""
    if run.value == reference:
        return 0
    return 1 if run.value is None or reference == 0 else run.value / reference - 1


def _tally(name: str, target: str, passes: dict[str, bool], share: float = 1) -> Measure:
    if not passes:
        return Measure(name, target)
    misses = [key for key, passed in passes.items() if not passed]
    count = len(passes) - len(misses)
    figure = f"{count} of {len(passes)}" + (f" ({count / len(passes):.0%})" if share < 1 else "")
    figure += f"; not {', '.join(misses)}" if misses else ""
    return Measure(name, target, figure, count / len(passes) >= share)


def _against_peer(results: list[Result]) -> Iterator[Measure]:
    pairs = [(r, r.peer) for r in results if r.instance.compared and r.peer and not r.peer.fault]
    passes = {r.instance.key: r.ours.reaches(peer.value) for r, peer in pairs}
    yield _tally("Equal to or better than CP-SAT", "90% of instances", passes, 0.9)

    large = [
        (r.instance, -_excess(r.ours, peer.value))
        for r, peer in pairs
        if r.operations >= LARGE and peer.value is not None
    ]
    measure = Measure(
        f"Better than CP-SAT on plants of {LARGE} operations or more", "5% on average"
    )
    if plants := [gain for instance, gain in large if instance.set != "shops"]:
        figure = f"{mean(plants):z.1%} on {len(plants)}"
        if spans := [g for i, g in large if i.set != "shops" and i.objective == "makespan"]:
            figure += f"; makespan alone {mean(spans):z.1%}"
        if len(large) > len(plants):
            figure += f"; with the shops {mean(gain for _, gain in large):z.1%}"
        measure = measure._replace(figure=figure, met=mean(plants) >= 0.05)
    yield measure

    measure = Measure("Time to reach CP-SAT's value", "a median of 1 s")
    if times := [r.ours.seconds_to(peer.value) for r, peer in pairs]:
        measure = measure._replace(figure=moment(median(times)), met=median(times) <= 1)
    yield measure


def _gaps(results: list[Result]) -> Iterator[Measure]:
    for family, target in GAPS.items():
        measure = Measure(f"Mean gap to the best known: {family}", f"{target:.1%}")
        known = [(r, r.best_known) for r in results if r.instance.family == family and r.best_known]
        if gaps := [_excess(r.ours, best) for r, best in known]:
            figure = f"{mean(gaps):.2%} on {len(gaps)}"
            if theirs := [_excess(r.peer, best) for r, best in known if r.peer]:
                figure += f"; CP-SAT {mean(theirs):.2%}"
            measure = measure._replace(figure=figure, met=mean(gaps) <= target)
        yield measure


def _proved(run: Run, seconds: float) -> bool:
    return run.status == "optimal" and run.seconds <= seconds


def _small_plants(results: list[Result]) -> Iterator[Measure]:
    small = [r for r in results if r.instance.family == "small"]
    known = [r for r in small if r.best_known is not None]
    passes = {r.instance.key: r.ours.seconds_to(r.best_known) <= 1 for r in known}
    measure = _tally("Small plants, each objective: the right value", "within 1 s", passes)
    if known and (others := [r.instance.key for r in small if r.best_known is None]):
        measure = measure._replace(figure=f"{measure.figure}; unknown for {', '.join(others)}")
    yield measure
    passes = {r.instance.key: _proved(r.ours, 10) for r in small if r.operations <= PROVABLE}
    yield _tally(f"Small plants up to {PROVABLE} operations: proved", "within 10 s", passes)


def _named_cases(results: list[Result]) -> Iterator[Measure]:
    named = {result.instance.key: result for result in results}

    measure = Measure("Dortmund", "311 within 1 s")
    if r := named.get("dortmund"):
        figure = f"{number(r.ours.value)} at {moment(r.ours.seconds_to(r.ours.value))}"
        figure += f", bound {number(r.ours.bound)}"
        measure = measure._replace(figure=figure, met=r.ours.seconds_to(r.best_known) <= 1)
    yield measure

    measure = Measure("`chemical` at k = 200", "30070, proved, within 1 s")
    if r := named.get(LONG_CHEMICAL):
        figure = f"{number(r.ours.value)}, {r.ours.status}, in {moment(r.ours.seconds)}"
        met = r.ours.reaches(r.best_known) and _proved(r.ours, 1)
        measure = measure._replace(figure=figure, met=met)
    yield measure

    weeks = [r for r in results if r.instance.family == "week"]
    passes = {r.instance.key: r.ours.reaches(r.best_known) for r in weeks}
    yield _tally("Week plants", "no worse than the best known", passes)

    measure = Measure(f"`{MONTH}`", "10% better than the best rule, within 300 MB")
    if r := named.get(MONTH):
        gain = -_excess(r.ours, r.best_rule) if r.best_rule else 0
        figure = f"{number(r.ours.value)} against {number(r.best_rule)}: {gain:z.1%}"
        figure += f", {r.ours.megabytes:.0f} MB"
        measure = measure._replace(figure=figure, met=gain >= 0.1 and r.ours.megabytes <= 300)
    yield measure


def summarise(results: list[Result], time_limit: float) -> list[Measure]:
    results = [result for result in results if result.instance.set != "tune"]
    measure = Measure("The time limit holds", f"within 5% of {time_limit:g} s")
    if slowest := max(results, key=lambda result: result.ours.seconds, default=None):
        figure = f"at most {moment(slowest.ours.seconds)}, on {slowest.instance.key}"
        measure = measure._replace(figure=figure, met=slowest.ours.seconds <= 1.05 * time_limit)
    parts = (_against_peer, _gaps, _small_plants, _named_cases)
    return [*(each for part in parts for each in part(results)), measure]

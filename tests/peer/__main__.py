"""Runs batchnet and CP-SAT one after the other on each instance, and prints Markdown tables."""

import argparse
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from .instances import MONTH, SETS, Instance, instances
from .measures import moment, number, summarise
from .results import Result, load_peer, save
from .runs import Run, Runner

ROOT = Path(__file__).resolve().parents[2]
COLUMNS = (
    *("Instance", "Operations", "batchnet", "Status", "Time"),
    *("CP-SAT", "Status", "Bound", "Best known", "Reached CP-SAT's at", "Evaluations a second"),
)
VERDICTS = {True: "met", False: "**missed**", None: "not run"}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="scripts/bench-peer", description=__doc__)
    add, peer = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add("--program", type=Path, metavar="PATH", help="this batchnet, instead of building one")
    add("--shared", type=Path, metavar="FOLDER", help="has shops/ and cases/ (default ../shared)")
    add("--set", choices=SETS, action="append", help="only this set; may be repeated")
    add("--only", default="", metavar="REGEX", help="only the instances whose names match")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for each (default 10)")
    add("--threads", type=int, default=2, metavar="N", help="for each (default 2)")
    add("--json", type=Path, metavar="OUT", help="also save the figures, after each instance")
    peer("--reuse-peer", type=Path, metavar="FILE", help="take the peer's figures from this OUT")
    peer("--no-peer", action="store_true", help="run batchnet alone")
    parser.set_defaults(program=ROOT / "build/bin/batchnet", shared=ROOT.parent / "shared")
    return parser


def _print_row(cells: Sequence[object], *, heading: bool = False) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)
    if heading:
        print("|" + "---|" * len(cells))


def _cells(result: Result) -> list[object]:
    ours, peer = result.ours, result.peer
    cells = [result.instance.key, result.operations, number(ours.value), ours.status]
    cells.append(moment(ours.seconds))
    if peer:
        notes = ["PyJobShop"] * (peer.method == "PyJobShop") + ["reused"] * result.reused
        cells += [number(peer.value), ", ".join([peer.status, *notes]), number(peer.bound)]
    else:
        cells += ["-"] * 3
    cells.append(number(result.instance.best_known))
    cells.append(moment(ours.seconds_to(peer.value)) if peer and not peer.fault else "-")
    return [*cells, f"{ours.evaluations / ours.seconds:,.0f}" if ours.evaluations else "-"]


def _measure(instance: Instance, runner: Runner, earlier: Run | None, *, alone: bool) -> Result:
    result = Result(instance, runner.ours(instance), earlier, reused=earlier is not None)
    if not earlier and not alone:
        result.peer = runner.peer(instance)
    if instance.name == MONTH:
        result.best_rule = runner.best_rule(instance)
    return result


def _print_summary(results: list[Result], time_limit: float) -> bool:
    """True if no target was missed and nothing went wrong."""
    measures = summarise(results, time_limit)
    print()
    _print_row(("Measure", "Target", "Measured", "Verdict"), heading=True)
    for measure in measures:
        _print_row((measure.name, measure.target, measure.figure or "-", VERDICTS[measure.met]))
    faults = [fault for result in results for fault in result.faults()]
    print("\nFaults:\n" if faults else "\nEvery schedule passed the checker.")
    for fault in faults:
        print(f"- {fault}")
    return not faults and all(measure.met is not False for measure in measures)


def main(scratch: Path) -> int:
    parser = _parser()
    options = parser.parse_args()
    if not shutil.which(options.program.absolute()):
        parser.error(f"{options.program} is not a program")
    if not (options.time_limit > 0 and options.threads > 0):
        parser.error("--time-limit and --threads must be above 0")
    if options.json and (options.json.is_dir() or not options.json.parent.is_dir()):
        parser.error(f"--json needs a file in a folder that exists, not {options.json}")
    try:
        only = re.compile(options.only)
        earlier = load_peer(options.reuse_peer) if options.reuse_peer else {}
    except re.error as error:
        parser.error(f"--only is no regular expression: {error}")
    except (OSError, ValueError, KeyError, TypeError) as error:
        parser.error(f"{options.reuse_peer} is not what --json writes: {error}")
    if options.json and earlier and options.json.resolve() == options.reuse_peer.resolve():
        parser.error("--json would overwrite the figures of --reuse-peer; name another file")
    sets = [name for name in SETS if name in (options.set or SETS)]
    chosen = [i for s in sets for i in instances(s, options.shared, scratch) if only.search(i.key)]
    if not chosen:
        parser.error("no instance matches")

    runner = Runner(options.program.absolute(), scratch, options.time_limit, options.threads)
    print(f"Threads: {options.threads}. Time limit: {options.time_limit:g} s.")
    if earlier:
        print(f"The peer's figures marked as reused are from {options.reuse_peer.name}.")
    print()
    _print_row(COLUMNS, heading=True)
    results = []
    for instance in chosen:
        results.append(_measure(instance, runner, earlier.get(instance.key), alone=options.no_peer))
        _print_row(_cells(results[-1]))
        if options.json:
            save(options.json, results, options.time_limit, options.threads)
    return 0 if _print_summary(results, options.time_limit) else 1


if __name__ == "__main__":
    with TemporaryDirectory(prefix="batchnet-peer-") as folder:
        try:
            sys.exit(main(Path(folder)))
        except KeyboardInterrupt:
            sys.exit(130)
        except BrokenPipeError:
            sys.stdout = sys.stderr  # Or Python would flush into the closed pipe again.
            sys.exit(141)

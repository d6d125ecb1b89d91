"""What was measured on each instance, and the JSON file that keeps it."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass
from pathlib import Path

from .instances import Instance
from .runs import TOLERANCE, Run


@dataclass
class Result:
    instance: Instance
    ours: Run
    peer: Run | None = None
    reused: bool = False  # The peer's figures come from an earlier file.
    best_rule: float | None = None

    @property
    def operations(self) -> int:
        return max(self.ours.operations, self.peer.operations if self.peer else 0)

    @property
    def best_known(self) -> float | None:
        """The listed value, or else the one that the peer proved."""
        if self.instance.best_known is None and self.peer and self.peer.status == "optimal":
            return self.peer.value
        return self.instance.best_known

    def faults(self) -> Iterator[str]:
        """Crashes, rejected schedules, and claims that a known schedule refutes."""
        runs = {"batchnet": self.ours} | ({"the peer": self.peer} if self.peer else {})
        values = [self.instance.best_known, *(run.value for run in runs.values())]
        least = min((value for value in values if value is not None), default=None)
        for side, run in runs.items():
            claims = {"optimal": run.value, "infeasible": float("inf")}
            bound = claims.get(run.status, run.bound)
            if run.fault:
                yield f"{self.instance.key}, {side}: {run.fault}"
            elif least is not None and bound is not None and bound > least + TOLERANCE:
                yield f"{self.instance.key}, {side}: a bound of {bound}, but {least} is possible"


def save(path: Path, results: list[Result], time_limit: float, threads: int) -> None:
    rows = {
        result.instance.key: {
            "set": result.instance.set,
            "best_known": result.instance.best_known,
            "best_rule": result.best_rule,
            "ours": asdict(result.ours),
            "peer": asdict(result.peer) if result.peer else None,
            "peer_reused": result.reused,
        }
        for result in results
    }
    partial = path.with_name(path.name + ".part")
    document = {"time_limit": time_limit, "threads": threads, "instances": rows}
    partial.write_text(json.dumps(document, indent=1) + "\n")
    partial.replace(path)


def load_peer(path: Path) -> dict[str, Run]:
    rows = json.loads(path.read_text())["instances"]
    return {key: Run(**row["peer"]) for key, row in rows.items() if row["peer"]}

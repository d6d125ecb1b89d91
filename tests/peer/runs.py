"""Runs either side as a process, and has its schedule checked."""

import json
import os
import subprocess
import sys
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

from .instances import Instance

TOLERANCE = 1e-6


@dataclass
class Run:
    """`value` is the checker's, and None unless the schedule passed."""

    status: str = "failed"
    method: str = ""
    value: float | None = None
    bound: float | None = None
    operations: int = 0
    seconds: float = 0  # Of the whole process.
    megabytes: float = 0
    evaluations: int | None = None
    milestones: list[tuple[float, float]] = field(default_factory=list)  # Seconds and value.
    fault: str = ""

    def reaches(self, value: float | None) -> bool:
        return self.value is not None and (value is None or self.value <= value + TOLERANCE)

    def seconds_to(self, value: float | None) -> float:
        """When it first had `value`, or any schedule for None. Infinite if it never had."""
        if not self.reaches(value):
            return float("inf")
        times = (s for s, v in self.milestones if value is None or v <= value + TOLERANCE)
        return min(times, default=self.seconds)


@dataclass(frozen=True)
class Runner:
    program: Path
    scratch: Path
    time_limit: float
    threads: int

    def ours(self, instance: Instance) -> Run:
        return self._run([self.program, "schedule", "--json"], instance)

    def peer(self, instance: Instance) -> Run:
        return self._run([sys.executable, "-m", f"{__package__}.solve"], instance)

    def best_rule(self, instance: Instance) -> float | None:
        command = [self.program, "compare", "--json", *self._arguments(instance)]
        results = self._report(command, Run()).get("results", [])
        return min((r["value"] for r in results if r.get("value") is not None), default=None)

    def _arguments(self, instance: Instance) -> list[str | Path]:
        limits = ["--time-limit", str(self.time_limit), "--threads", str(self.threads)]
        return [instance.folder, "--objective", instance.objective, *limits]

    def _report(self, command: list[str | Path], run: Run) -> dict[str, Any]:
        """The JSON that a command prints. Its time, memory and any failure go into `run`."""
        with TemporaryFile() as output, TemporaryFile() as errors:
            started = time.monotonic()
            process = subprocess.Popen(command, stdout=output, stderr=errors)
            watchdog = threading.Timer(120 + 10 * self.time_limit, process.kill)
            watchdog.daemon = True
            watchdog.start()
            _, status, usage = os.wait4(process.pid, 0)
            run.seconds = time.monotonic() - started
            watchdog.cancel()
            process.returncode = os.waitstatus_to_exitcode(status)
            run.megabytes = usage.ru_maxrss * 1024 / 1e6
            output.seek(0)
            errors.seek(0)
            try:
                return dict(json.load(output))
            except ValueError:
                last = errors.read().decode(errors="replace").strip().rpartition("\n")[2]
                run.fault = f"exit status {process.returncode}. {last}"
                return {}

    def _run(self, command: list[str | Path], instance: Instance) -> Run:
        run = Run()
        report = self._report([*command, *self._arguments(instance)], run)
        run.status = report.get("status", run.status)
        run.method = report.get("found_by") or report.get("method", "")
        run.bound = report.get("lower_bound")
        run.evaluations = report.get("evaluations")
        run.operations = len(report.get("operations") or [])
        run.milestones = [
            (milestone["seconds"], milestone["value"])
            for milestone in report.get("milestones", [])
            if None not in (milestone.get("seconds"), milestone.get("value"))
        ]
        if run.operations:
            self._check(instance, report, run)
        return run

    def _check(self, instance: Instance, report: dict[str, Any], run: Run) -> None:
        schedule = self.scratch / "schedule.json"
        schedule.write_text(json.dumps({"operations": report["operations"]}))
        check = Run()
        verdict = self._report([self.program, "check", "--json", instance.folder, schedule], check)
        if not verdict.get("passed"):
            run.fault = f"the check failed: {check.fault or verdict['violations'][0]}"
        elif abs(verdict[instance.objective] - report["value"]) > TOLERANCE:
            run.fault = f"it claims {report['value']}, but has {verdict[instance.objective]}"
        else:
            run.value = verdict[instance.objective]
        if run.fault:
            run.status = "rejected"

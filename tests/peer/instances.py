"""The benchmark's instances, each a folder of tables with an objective."""

import csv
import shutil
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from random import Random

from .draft import Draft
from .generate import generate

SETS = ("shops", "cases", "tune", "report")
OBJECTIVES = ("makespan", "completion", "tardiness")

# The optima in the cases' README.md, in the order of OBJECTIVES.
SMALL_PLANTS: dict[str, tuple[float, ...]] = {
    "dortmund": (311,),
    "dortmund-as-printed": (311,),
    "dortmund-zero-wait": (139,),
    "chemical": (370,),
    "flow-shop-5": (42,),
    "flow-shop-4-uis": (34,),
    "flow-shop-4-nis": (34.8,),
    "flow-shop-4-zw": (36,),
    "swap-trap": (12,),
    "idle-pays": (12,),
    "assembly": (97, 346, 27),
    "dairy": (38.5, 155.5, 7),
}
WEEKS = {"week-multiproduct": 945, "week-multipurpose": 714, "week-formula": 740}
MONTH = "month-multiproduct"
LONG_CHEMICAL = "chemical-200"


@dataclass(frozen=True)
class Instance:
    name: str
    set: str
    folder: Path
    objective: str = "makespan"
    best_known: float | None = None
    family: str = ""  # The instances that one measure is about.

    @property
    def key(self) -> str:
        return self.name if self.objective == "makespan" else f"{self.name} {self.objective}"

    @property
    def compared(self) -> bool:
        """False for a small plant's unlisted objectives, many of which are trivial ties."""
        return self.set != "tune" and (self.family != "small" or self.best_known is not None)


def _present(path: Path) -> bool:
    if not path.exists():
        print(f"Skipping {path}, which is absent.", file=sys.stderr)
    return path.exists()


def _write_shop(file: Path, storage: str, folder: Path) -> None:
    lines = [line.split() for line in file.read_text().splitlines() if not line.startswith("#")]
    draft = Draft(Random())
    for job, line in enumerate([line for line in lines if line][1:], 1):
        flexible = file.suffix == ".fjs"
        numbers = iter(line)
        for step in range(int(next(numbers)) if flexible else len(line) // 2):
            count = int(next(numbers)) if flexible else 1
            options = {f"M{next(numbers)}": next(numbers) for _ in range(count)}
            for machine in sorted(options.keys() - draft.capacity.keys()):
                draft.resource(machine)
            cells = "/".join(options.values()), "/".join(options)
            draft.add("recipes", f"J{job}", f"Op{step + 1}", *cells, 1, storage, None)
        draft.add("orders", f"J{job}", f"J{job}", 1, 0, None, 1)
    draft.write(folder)


def _shops(shared: Path, scratch: Path) -> Iterator[Instance]:
    bounds = shared / "shops" / "bounds.tsv"
    if not _present(bounds):
        return
    for row in csv.DictReader(bounds.read_text().splitlines(), delimiter="\t"):
        file, storage = bounds.parent / row["file"], row["storage"]
        if not _present(file):
            continue
        name = file.stem if storage == "UIS" else f"{file.stem}-{storage.lower()}"
        if storage != "UIS":
            family = "NIS and ZW shops"
        else:
            family = {"ta": "Taillard", "mk": "Brandimarte"}.get(name[:2], "")
        _write_shop(file, storage, scratch / name)
        # The zero-based file is mk01 again, and would count twice in the mean gap.
        family = "" if "zero-based" in name else family
        yield Instance(name, "shops", scratch / name, "makespan", int(row["best_known"]), family)


def _cases(shared: Path, scratch: Path) -> Iterator[Instance]:
    cases = shared / "cases"
    if not _present(cases):
        return
    for name, optima in SMALL_PLANTS.items():
        if _present(cases / name):
            for objective, optimum in zip(OBJECTIVES, (*optima, None, None), strict=False):
                yield Instance(name, "cases", cases / name, objective, optimum, "small")
    if (cases / "chemical").exists():
        folder = scratch / LONG_CHEMICAL
        folder.mkdir()
        for table in (cases / "chemical").glob("*.csv"):
            shutil.copyfile(table, folder / table.name)
        (folder / "orders.csv").write_text("order,item,quantity\nA,J1,200\nB,J2,200\n")
        yield Instance(LONG_CHEMICAL, "cases", folder, best_known=30070)
    for name, value in WEEKS.items():
        if _present(cases / name):
            yield Instance(name, "cases", cases / name, best_known=value, family="week")
    if _present(cases / MONTH):
        yield Instance(MONTH, "cases", cases / MONTH)


def instances(name: str, shared: Path, scratch: Path) -> Iterator[Instance]:
    """One of SETS. The tables that have to be made are written into `scratch`."""
    if name == "shops":
        yield from _shops(shared, scratch)
    elif name == "cases":
        yield from _cases(shared, scratch)
    else:
        for plant in generate(scratch, name):
            yield Instance(plant.folder.name, name, plant.folder, plant.objective)

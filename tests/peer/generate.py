"""The generated plants. `python3 -m tests.peer.generate FOLDER` writes and lists them."""

import sys
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from . import families
from .draft import Draft

# Family, operations, products and objective. The two halves differ only in their seeds.
SLOTS = (
    (families.multiproduct, 30, 4, "makespan"),
    (families.formula, 45, 2, "makespan"),
    (families.fermentation, 60, 5, "tardiness"),
    (families.multipurpose, 80, 6, "completion"),
    (families.assembly, 100, 3, "makespan"),
    (families.multipurpose, 120, 8, "makespan"),
    (families.fermentation, 160, 7, "makespan"),
    (families.multiproduct, 200, 10, "tardiness"),
    (families.assembly, 240, 5, "completion"),
    (families.multipurpose, 320, 10, "makespan"),
    (families.formula, 440, 6, "makespan"),
    (families.multiproduct, 590, 12, "makespan"),
)


class Generated(NamedTuple):
    folder: Path
    family: str
    objective: str
    operations: int


def generate(folder: Path, half: str) -> Iterator[Generated]:
    """Writes the plants of the half `tune` or `report`; a plant's name is its seed."""
    for number, (family, operations, count, objective) in enumerate(SLOTS, 1):
        name = f"{half}-{number:02}"
        draft = Draft(Random(name))
        products = [f"P{product + 1}" for product in range(count)]
        family(draft, products)
        draft.finish(products, operations)
        draft.write(folder / name)
        yield Generated(folder / name, family.__name__, objective, draft.operations)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Usage: python3 -m tests.peer.generate FOLDER")
    for each in ("tune", "report"):
        for plant in generate(Path(sys.argv[1]), each):
            print(plant.folder.name, *plant[1:], sep="\t")

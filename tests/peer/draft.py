"""The tables of a plant while it is being generated, and the parts that all families share."""

import csv
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from random import Random

COLUMNS = {
    "resources": ("resource", "capacity"),
    "recipes": ("item", "operation", "duration", "resources", "lot", "storage", "max_wait"),
    "bom": ("item", "sub_item", "quantity"),
    "precedences": ("item", "before_item", "before_operation", "after_item", "after_operation"),
    "orders": ("order", "item", "quantity", "release", "due", "weight"),
    "changeovers": ("resource", "from", "to", "duration"),
    "downtime": ("resource", "start", "end"),
    "settings": ("setting", "value"),
}


class Draft:
    """Rows by table, with an estimate of each product's work from which to set dates."""

    def __init__(self, random: Random) -> None:
        self.random = random
        self.rows: dict[str, list[Sequence[object]]] = defaultdict(list)
        self.capacity: dict[str, int] = {}
        self.operations = 0
        self._work: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._path: dict[str, float] = defaultdict(float)
        self._runs: dict[str, float] = defaultdict(float)
        self._lot: dict[str, int] = defaultdict(lambda: 1)
        self.add("settings", "time_unit", "min")

    def add(self, table: str, *row: object) -> None:
        self.rows[table].append(row)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def resource(self, name: str, capacity: int = 1) -> str:
        self.capacity[name] = capacity
        self.add("resources", name, capacity)
        return name

    def units(self, stem: str, least: int, most: int) -> list[str]:
        count = self.random.randint(least, most)
        return [self.resource(f"{stem}{number + 1}") for number in range(count)]

    def suitable(self, units: Sequence[str]) -> list[str]:
        """The units that one product may use: all, or all but one."""
        count = len(units) - (len(units) > 1 and self.chance(0.35))
        return sorted(self.random.sample(list(units), count))

    def policy(self, blocking: float) -> tuple[str, int | None]:
        """A storage policy and a waiting limit; `blocking` is the share that is not UIS."""
        limit = self.random.choice((10, 20, 30, 60)) if self.chance(0.25) else None
        if not self.chance(blocking):
            return "", limit
        return ("ZW", None) if self.chance(0.3) else ("NIS", limit)

    def operation(
        self,
        product: str,
        name: tuple[str, str],
        minutes: tuple[int, int],
        units: Sequence[str],
        *,
        label: str = "",
        others: Sequence[str] = (),
        policy: tuple[str, int | None] = ("", None),
        lot: int = 1,
        copies: int = 1,
    ) -> None:
        """Adds the operation `name`, an item and its step, on one of `units` and all `others`."""
        usual = self.random.randint(*minutes)
        durations = [max(1, round(usual * self.random.uniform(0.85, 1.2))) for _ in units]
        term = f"[{label}]({'/'.join(units)})" if label else "/".join(units)
        cell = ", ".join([term, *others])
        self.add("recipes", *name, "/".join(map(str, durations)), cell, lot, *policy)
        runs = copies / lot
        for unit in units:
            self._work[product][unit] += usual * runs / len(units)
        for other in others:
            self._work[product][other] += usual * runs
        self._path[product] += usual
        self._runs[product] += runs
        self._lot[product] = max(self._lot[product], lot)

    def passage(self, product: str, name: str, tank: str) -> None:
        """Finite storage: an operation of no duration, after which the batch stays in the tank."""
        self.add("recipes", product, name, 0, tank, 1, "NIS", None)
        self._runs[product] += 1

    def cleaning(self, units: Sequence[str], items: Sequence[str], most: int) -> None:
        """Changeovers as a full matrix, from light to dark, or with one allergen."""
        style = self.random.choice(("matrix", "shades", "allergen"))
        for unit in units:
            if style == "allergen":
                self.add("changeovers", unit, "*", "*", max(1, most // 4))
                self.add("changeovers", unit, items[-1], "*", most)
                continue
            for i, before in enumerate(items):
                for j, after in enumerate(items):
                    if i == j:
                        continue
                    shade = 2 + (most - 2) * max(0, i - j) // (len(items) - 1)
                    drawn = self.random.randint(most // 3, most)
                    self.add(
                        "changeovers", unit, before, after, shade if style == "shades" else drawn
                    )

    def finish(self, products: Sequence[str], operations: int) -> None:
        """Orders about that many operations, and dates orders and downtime by the load."""
        batches = {product: self._lot[product] for product in products}
        while sum(self._runs[p] * batches[p] for p in products) < operations:
            product = self.random.choice(products)
            batches[product] += self._lot[product]
        self.operations = round(sum(self._runs[p] * batches[p] for p in products))
        load = max(
            sum(self._work[p][name] * batches[p] for p in products) / capacity
            for name, capacity in self.capacity.items()
        )
        for number, product in enumerate(products):
            late = number > 0 and self.chance(0.3)
            release = round(self.random.uniform(0.05, 0.3) * load) if late else 0
            due = release + round(self._path[product] + self.random.uniform(0.15, 0.9) * load)
            weight = self.random.randint(1, 3)
            self.add("orders", f"W{number + 1}", product, batches[product], release, due, weight)
        units = [name for name, capacity in self.capacity.items() if capacity == 1]
        for unit in self.random.sample(units, self.random.randint(0, 3)):
            start = round(self.random.uniform(0.1, 0.9) * load)
            self.add("downtime", unit, start, start + self.random.choice((30, 45, 60, 120)))

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for table, columns in COLUMNS.items():
            path = folder / f"{table}.csv"
            path.unlink(missing_ok=True)
            if self.rows[table]:
                with path.open("w", newline="", encoding="utf-8") as file:
                    csv.writer(file, lineterminator="\n").writerows([columns, *self.rows[table]])

"""Reads a folder of clean CSV tables, sharing nothing with batchnet. Times become whole grains."""

import csv
import re
from collections import defaultdict
from dataclasses import dataclass, field
from fractions import Fraction
from math import gcd, lcm
from pathlib import Path

Record = dict[str, str]
Option = tuple[tuple[str, int], ...]  # Resources and their amounts.

TABLES = ("resources", "recipes", "bom", "precedences", "orders", "changeovers", "downtime")
TIME_COLUMNS = ("duration", "max_wait", "release", "due", "start", "end")


class UnsupportedError(Exception):
    """The plant is legal, but the peer would not model it exactly."""


@dataclass(frozen=True)
class Term:
    options: tuple[Option, ...]
    label: str = ""


@dataclass(eq=False)
class Row:
    item: str
    operation: str
    formula: str  # The item whose sub-items a BOM row makes.
    durations: tuple[int, ...] = ()
    terms: list[Term] = field(default_factory=list)
    states: dict[str, str] = field(default_factory=dict)
    lot: int = 1
    stays: bool = False
    max_wait: int | None = None


@dataclass(frozen=True)
class Precedence:
    before: tuple[str, str]  # A sub-item, and one of its operations or "".
    after: tuple[str, str]
    max_wait: int | None


@dataclass(frozen=True)
class Order:
    name: str
    item: str
    quantity: int
    release: int
    due: int | None
    weight: int


@dataclass
class Plant:
    grain: Fraction
    capacity: dict[str, int]
    orders: list[Order] = field(default_factory=list)
    recipes: dict[str, list[Row]] = field(default_factory=lambda: defaultdict(list))
    bom: dict[str, list[tuple[str, int]]] = field(default_factory=lambda: defaultdict(list))
    precedences: dict[str, list[Precedence]] = field(default_factory=lambda: defaultdict(list))
    changeovers: dict[str, dict[tuple[str, str], int]] = field(default_factory=dict)
    downtime: dict[str, list[tuple[int, int]]] = field(default_factory=dict)
    monitors: set[str] = field(default_factory=set)

    def changeover(self, resource: str, before: str, after: str) -> int:
        table = self.changeovers.get(resource, {})
        wildcards = [] if before == after else [(before, "*"), ("*", after), ("*", "*")]
        return next((table[key] for key in [(before, after), *wildcards] if key in table), 0)


def read_table(folder: Path, table: str) -> list[Record]:
    """The rows of a table, in which an absent or blank cell is the empty string."""
    path = folder / f"{table}.csv"
    if not path.exists():
        return []
    with path.open(newline="", encoding="utf-8") as file:
        return [
            defaultdict(str, {key: cell for key, cell in row.items() if cell not in (None, "-")})
            for row in csv.DictReader(file)
        ]


def _split(text: str, separator: str) -> list[str]:
    """Splits outside round brackets, and takes the brackets off a part that they enclose."""
    parts = re.findall(rf"(?:\([^()]*\)|[^(){separator}])+", text)
    return [re.sub(r"^\(([^()]*)\)$", r"\1", part.strip()) for part in parts]


def _option(text: str) -> Option:
    parts = [part.rpartition(" x ") for part in _split(text, ",")]
    return tuple(sorted((name, int(amount or 1)) for amount, _, name in parts))


def _term(text: str) -> Term:
    held = re.fullmatch(r"\[(.+?)(?:_\d+)?\]\((.*)\)", text)
    label, body = held.groups() if held else ("", text)
    return Term(tuple(map(_option, _split(body, "/"))), label)


def _add_terms(row: Row, cell: str, above: list[Row]) -> None:
    cell = cell.replace("\N{MULTIPLICATION SIGN}", "x")
    if printed := re.fullmatch(r"\((\d+) x 1\) x (.+)", cell):
        plain = _term(printed[2])
        held = Term(plain.options, f"lot in {printed[2]}")
        above[-1].terms[above[-1].terms.index(plain)] = held
        row.lot, row.terms = int(printed[1]), [held]
    else:
        row.terms = [_term(text) for text in _split(cell, ",")]


def _grain(tables: dict[str, list[Record]]) -> Fraction:
    cells = (row[column] for rows in tables.values() for row in rows for column in TIME_COLUMNS)
    times = [Fraction(part) for cell in cells if cell for part in cell.split("/")]
    return Fraction(gcd(*(t.numerator for t in times)) or 1, lcm(*(t.denominator for t in times)))


def read_plant(folder: Path) -> Plant:
    tables = {table: read_table(folder, table) for table in TABLES}
    capacity = {r["resource"]: int(r["capacity"] or 1) for r in tables["resources"]}
    plant = Plant(_grain(tables), capacity)

    def time(cell: str) -> int:
        return int(Fraction(cell or 0) / plant.grain)

    def limit(cell: str) -> int | None:
        return time(cell) if cell else None

    for r in tables["recipes"]:
        made = re.fullmatch(r"BOM(?:_(.+))?", r["resources"])
        row = Row(r["item"], r["operation"], (made[1] or r["item"]) if made else "")
        if not made:
            row.durations = tuple(map(time, r["duration"].split("/")))
            row.states = dict(re.findall(r"([^=,\s]+)=([^=,\s]+)", r["states"]))
            row.lot = int(r["lot"] or 1)
            row.stays = r["storage"] == "NIS"
            row.max_wait = 0 if r["storage"] == "ZW" else limit(r["max_wait"])
            _add_terms(row, r["resources"], plant.recipes[row.item])
        plant.recipes[row.item].append(row)
    for r in tables["bom"]:
        plant.bom[r["item"]].append((r["sub_item"], int(r["quantity"] or 1)))
    for r in tables["precedences"]:
        before, after = ((r[f"{s}_item"], r[f"{s}_operation"]) for s in ("before", "after"))
        plant.precedences[r["item"]].append(Precedence(before, after, limit(r["max_wait"])))
    for r in tables["orders"]:
        dates = time(r["release"]), limit(r["due"])
        order = Order(r["order"], r["item"], int(r["quantity"]), *dates, int(r["weight"] or 1))
        plant.orders += [order] if order.quantity else []
    for r in tables["changeovers"]:
        plant.changeovers.setdefault(r["resource"], {})[r["from"], r["to"]] = time(r["duration"])
    for r in sorted(tables["downtime"], key=lambda r: time(r["start"])):
        periods = plant.downtime.setdefault(r["resource"], [])
        start, end = time(r["start"]), time(r["end"])
        if periods and start < periods[-1][1]:
            start, end = periods[-1][0], max(end, periods.pop()[1])
        periods.append((start, end))
    return plant

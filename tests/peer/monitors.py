"""Turns the states that operations need into monitors: resources of capacity 1."""

from collections.abc import Iterator

from .plant import Plant, Row, Term, UnsupportedError


def _conflict(a: Row, b: Row) -> bool:
    return any(b.states.get(name, state) != state for name, state in a.states.items())


def _cliques(clique: list[Row], open_rows: list[Row], closed: list[Row]) -> Iterator[list[Row]]:
    """Bron and Kerbosch's enumeration of the maximal cliques."""
    if not open_rows and not closed:
        yield clique
    for index, row in enumerate(open_rows):
        yield from _cliques(
            [*clique, row],
            [other for other in open_rows[index + 1 :] if _conflict(row, other)],
            [other for other in closed + open_rows[:index] if _conflict(row, other)],
        )


def add_monitors(plant: Plant) -> None:
    rows = [row for recipe in plant.recipes.values() for row in recipe if row.states]
    if any(name in plant.downtime for row in rows for name in row.states):
        raise UnsupportedError("downtime of a resource whose state is needed")
    for number, clique in enumerate(_cliques([], rows, [])):
        if len(clique) < 2:
            continue
        name = f"/monitor {number}"  # No resource's name has a slash.
        plant.capacity[name] = 1
        plant.monitors.add(name)
        recipe = [row for row in plant.recipes[clique[0].item] if not row.formula]
        first = recipe.index(clique[0])
        held = recipe[first : first + len(clique)] == clique
        for row in clique:
            if row.lot > 1 or (row.stays and not row.terms):
                raise UnsupportedError("a lot, or NIS without a unit, that needs states")
            row.terms.append(Term((((name, 1),),), name if held else ""))

"""Five kinds of plant. In each, one lot alone can always be made, so every plant is feasible."""

from collections.abc import Sequence

from .draft import Draft

CREW = "Crew"


def _staged(draft: Draft, products: Sequence[str], *, one_route: bool) -> None:
    random = draft.random
    count = random.randint(4, 5) if one_route else random.randint(5, 7)
    stages = [draft.units(f"Unit{'ABCDEFG'[stage]}", 1, 3) for stage in range(count)]
    draft.resource(CREW, random.randint(2, 3))
    blocking = random.uniform(0.3, 0.8)
    buffer = draft.resource("Buffer", random.randint(1, 2)) if draft.chance(0.5) else None
    for product in products:
        route = stages if one_route else random.sample(stages, random.randint(4, 5))
        for step, stage in enumerate(route):
            last = step == len(route) - 1
            buffered = buffer is not None and step == 1
            policy = ("NIS", None) if buffered else draft.policy(blocking)
            draft.operation(
                product,
                (product, f"Op{step + 1}0"),
                (8 * len(stage), 25 * len(stage)),
                draft.suitable(stage),
                others=[CREW] if step == 0 or last or draft.chance(0.15) else [],
                policy=("", None) if last else policy,
            )
            if buffered:
                draft.passage(product, "Store", "Buffer")
    for stage in random.sample(stages, random.randint(1, 3)):
        draft.cleaning(stage, products, random.randint(9, 24))


def multiproduct(draft: Draft, products: Sequence[str]) -> None:
    """Every product passes the same stages of parallel units."""
    _staged(draft, products, one_route=True)


def multipurpose(draft: Draft, products: Sequence[str]) -> None:
    """Each product has its own route through the stages."""
    _staged(draft, products, one_route=False)


def formula(draft: Draft, products: Sequence[str]) -> None:
    """Ingredients are weighed and charged into a held reactor; the product leaves in lots."""
    random = draft.random
    reactors = draft.units("Reactor", 3, 4)
    feeds = draft.units("Feed", 2, 3)
    doser, dock = draft.resource("Doser"), draft.resource("Dock")
    draft.resource(CREW, 2)
    for product in products:
        suitable = draft.suitable(reactors)
        lot = random.randint(2, 3)
        store = draft.resource(f"Store{product}", lot + draft.chance(0.3))
        base, additive = f"Base{product}", f"Additive{product}"
        for item, vessel, label in ((base, random.choice(feeds), "A"), (additive, doser, "B")):
            draft.add("bom", product, item, 1)
            draft.operation(
                product,
                (item, "Weigh"),
                (5, 14),
                [vessel],
                label=label,
                others=[CREW] if draft.chance(0.5) else [],
                policy=("", 30 if draft.chance(0.25) else None),
            )
            held = [f"[{label}]({vessel})"]
            draft.operation(product, (item, "Charge"), (6, 15), suitable, label="R", others=held)
        draft.add("precedences", product, base, "Charge", additive, "Charge")
        draft.add("recipes", product, "Make", "", "BOM", "", "", "")
        limit = random.choice((None, 0, 15))
        draft.operation(
            product, (product, "React"), (15, 50), suitable, label="R", policy=("", limit)
        )
        held = [f"[T]({store})"]
        draft.operation(product, (product, "Drain"), (7, 16), suitable, label="R", others=held)
        draft.operation(product, (product, "Ship"), (15, 35), [dock], others=held, lot=lot)
    if draft.chance(0.6):
        draft.cleaning(reactors, [f"Base{product}" for product in products], 15)
    if draft.chance(0.5):
        draft.cleaning([doser], [f"Additive{product}" for product in products], 6)


def fermentation(draft: Draft, products: Sequence[str]) -> None:
    """A perishable batch is mixed, heated, and kept in one tank until it has been filled."""
    random = draft.random
    mixers, heaters = draft.units("Mixer", 2, 2), draft.units("Heater", 1, 1)
    tanks, fillers = draft.units("Tank", 4, 6), draft.units("Filler", 1, 2)
    chiller = draft.resource("Chiller")
    draft.resource(CREW, random.randint(2, 3))
    for product in products:
        suitable = draft.suitable(tanks)
        wait = ("NIS", random.choice((None, 30, 60)))
        draft.operation(product, (product, "Mix"), (30, 70), mixers, others=[CREW], policy=wait)
        draft.operation(product, (product, "Heat"), (15, 35), heaters, policy=("ZW", None))
        wait = ("", random.choice((30, 60, 120)))
        draft.operation(product, (product, "Ferment"), (90, 200), suitable, label="F", policy=wait)
        others = [f"[F]({'/'.join(suitable)})", CREW]
        minutes = (20 * len(fillers), 45 * len(fillers))
        draft.operation(product, (product, "Fill"), minutes, draft.suitable(fillers), others=others)
        if draft.chance(0.4):
            draft.operation(product, (product, "Chill"), (40, 80), [chiller], lot=2)
    draft.cleaning(fillers, products, 40)
    if draft.chance(0.6):
        draft.cleaning(mixers, products, 20)


def assembly(draft: Draft, products: Sequence[str]) -> None:
    """Several copies of parts are made in a shop, joined by a crew, and cured in lots."""
    random = draft.random
    groups = [draft.units(stem, 1, 3) for stem in ("Press", "Mill", "Coater")]
    benches, oven = draft.units("Bench", 2, 2), draft.resource("Oven")
    draft.resource(CREW, random.randint(3, 4))
    parts = []
    for product in products:
        own = [f"{product}Part{number + 1}" for number in range(random.randint(2, 3))]
        parts += own
        for part in own:
            copies = random.randint(1, 2)
            draft.add("bom", product, part, copies)
            route = random.sample(groups, 2)
            for step, group in enumerate(route):
                draft.operation(
                    product,
                    (part, f"Op{step + 1}0"),
                    (6 * len(group), 20 * len(group)),
                    draft.suitable(group),
                    others=[CREW] if draft.chance(0.4) else [],
                    policy=draft.policy(0.3) if step == 0 else ("", None),
                    copies=copies,
                )
        if draft.chance(0.4):
            draft.add("precedences", product, own[0], "Op10", own[1], "Op20")
        draft.operation(product, (product, "Join"), (25, 60), benches, others=[f"2 x {CREW}"])
        draft.operation(product, (product, "Cure"), (30, 70), [oven], lot=random.randint(1, 2))
    draft.cleaning(groups[2], parts, 12)

"""How each kind of quantity that the builder names is written, and what it means."""

from collections.abc import Collection, Sequence

from designer.notation.tree import Node, joined, letter, name, row, scripts, words

SYMBOLS = {
    "taken": ("Y", "", "true if the item is installed, or the option taken"),
    "operate": ("W", "", "true if the process runs in the period"),
    "starts": ("W", "start", "1 if the process starts at that time"),
    "stops": ("W", "stop", "1 if the process stops at that time"),
    "expand": ("Z", "", "true if its capacity grows in the period"),
    "equip": ("X", "", "true if the process uses the equipment"),
    "flow": ("F", "", "flow of a process"),
    "input": ("F", "in", "what a process takes of a material"),
    "output": ("F", "out", "what a process makes of a material"),
    "piped": ("F", "pipe", "what a pipe moves"),
    "bought": ("B", "", "amount bought"),
    "sold": ("S", "", "amount sold"),
    "ordered": ("D", "", "amount ordered"),
    "on_time": ("D", "due", "the part of an order that leaves when it is due"),
    "late": ("D", "late", "the part of an order that leaves at a later time"),
    "delivered": ("A", "", "amount that deliveries bring"),
    "delivered_part": ("A", "part", "one component, or amount times quality, in what deliveries bring"),
    "level": ("L", "", "level of a tank after all transfers"),
    "shortfall": ("L", "short", "how far a tank ends below its initial stock"),
    "tank_size": ("V", "", "size of a tank"),
    "unit_size": ("V", "unit", "size of one unit"),
    "capacity": ("Q", "", "capacity built so far"),
    "added": ("Q", "new", "capacity added"),
    "units": ("M", "", "number of units installed"),
    "start": ("N", "", "number of units that start a batch"),
    "duration": ("τ", "", "duration of a batch"),
    "delay": ("θ", "", "time from the start of a batch to an output"),
    "wait": ("H", "wait", "true if a finished batch stays in its unit until the next time"),
    "staying": ("F", "wait", "size of the batch that stays in its unit, or its amount of an output"),
    "passed_on": ("F", "left", "the same, of a batch that leaves its unit"),
    "first": ("G", "first", "1 if a unit's first batch starts"),
    "changeover": ("G", "", "1 if a batch of the second process starts, next after one of the first"),
    "idle_after": ("G", "idle", "1 if a unit is idle, and its last batch was of the process"),
    "ever": ("Y", "ever", "true if an option that is taken anew each time is ever taken"),
    "mode": ("W", "mode", "true if the process runs with those options at that time"),
    "carried": ("L", "end", "level of a tank at the end of a step"),
    "bought_evenly": ("B", "even", "the part of a purchase that comes evenly through the step"),
    "sold_evenly": ("S", "even", "the part of a sale that leaves evenly through the step"),
    "piped_evenly": ("F", "even", "the part of a pipe's flow that moves evenly through the step"),
    "instant": ("T", "", "time of an event. Events are numbered, and more are added as long as that helps"),
    "work_left": ("R", "work", "time for which the batch in a unit has still to be worked on"),
    "unworked": ("R", "idle", "time until the next event for which a unit does no work"),
    "wait_left": ("R", "wait", "time for which the batch in a unit may still wait"),
    "cleaning_left": ("R", "clean", "time until a unit is clean enough for the process"),
    "last_leaves": ("T", "end", "time at which the last batch leaves"),
    "least_flow": ("F", "min", "least flow"),
    "most_flow": ("F", "max", "largest flow"),
    "input_ratio": ("ν", "in", "what a process takes for each amount of flow"),
    "output_ratio": ("ν", "out", "what a process makes for each amount of flow"),
    "is_open": ("O", "", "1 until the last batch leaves, then 0"),
    "use": ("U", "", "a process's use of a utility"),
    "total_use": ("U", "all", "all use of a utility at one time"),
    "duty": ("H", "", "heat that a process gives or takes in one of its duties"),
    "heating": ("U", "hot", "what is drawn of a utility to give heat"),
    "cooling": ("U", "cold", "what is drawn of a utility to take heat"),
    "heat_passed": ("R", "", "heat that passes down through a shifted temperature; with −, just below it"),
    "quality": ("q", "", "quality of a material, or of a process's mixed inputs"),
    "outlet": ("q", "out", "quality of what a process makes"),
    "held": ("q", "tank", "a tank's level times its quality"),
    "input_part": ("f", "in", "one component in what a process takes of a mixture"),
    "output_part": ("f", "out", "one component in what a process makes of a mixture"),
    "piped_part": ("f", "pipe", "one component in what a pipe moves"),
    "sold_part": ("f", "sold", "one component in what is sold"),
    "ordered_part": ("f", "order", "one component in what is ordered"),
    "level_part": ("f", "tank", "one component in a tank's stock"),
    "mixed": ("F", "mix", "all that there is of a mixture at one time"),
    "mixed_part": ("f", "mix", "one component in all that there is of a mixture"),
    "extent": ("ξ", "", "extent of a reaction"),
    "unreacted": ("f", "left", "what a reaction leaves of a reactant"),
    "fraction": ("φ", "", "fraction that goes one way, the same of every component"),
    "share": ("z", "", "share of a component in a mixture"),
    "grade": ("G", "", "true if a mixture has that one of the compositions that the choices allow"),
    "fixed": ("C", "fix", "cost paid once, or each year"),
    "running": ("C", "run", "cost of running"),
    "equip_cost": ("C", "use", "cost paid once if a process uses the equipment"),
    "expand_cost": ("C", "exp", "cost of an expansion"),
    "size": ("V", "proc", "size of a process"),
    "availability": ("a", "", "share of its size that a process can use"),
    "stopped": ("a", "off", "1 when a process is not available, or else 0"),
    "segment": ("K", "", "true if the size lies on that segment of a capital curve"),
    "along": ("λ", "", "how far along its segment the size lies"),
    "scale": ("ρ", "", "capital as a multiple of that at the reference size"),
    "modules": ("M", "new", "number of modules added"),
    "invested": ("I", "", "capital of an item or option"),
    "segment_invested": ("I", "seg", "capital read from the points of a curve"),
    "equip_invested": ("I", "use", "capital paid if a process uses the equipment"),
    "expand_invested": ("I", "exp", "capital of an expansion"),
    "caused": ("E", "", "what a process adds to an impact"),
    "emitted": ("E", "all", "all that counts towards an impact at one time"),
    "buy_price": ("π", "buy", "purchase price"),
    "sell_price": ("π", "sell", "sale price"),
    "part_price": ("π", "part", "price of one component in what is sold"),
    "price": ("π", "", "price of a utility"),
    "least_bought": ("B", "min", "least purchase"),
    "most_bought": ("B", "max", "largest purchase"),
    "least_sold": ("S", "min", "least sale"),
    "most_sold": ("S", "max", "largest sale"),
    "limit": ("U", "max", "limit of a utility"),
}


def symbol(kind: str, indices: Sequence[Node] = ()) -> Node:
    """A kind that is not listed goes by its own name."""
    below = joined(",", indices) if indices else None
    if kind not in SYMBOLS:
        base = words(kind.replace("_", " "))
        return scripts(base, below) if below else base
    text, label, _ = SYMBOLS[kind]
    return scripts(letter(text), below, words(label) if label else None)


def free_symbol(text: str) -> Node:
    """A variable or a parameter: x1 has a subscript, and a longer word stands upright."""
    base, index = text[0], text[1:]
    if not (text.isascii() and base.isalpha() and (not index or index.isdigit())):
        return name(text)
    return scripts(letter(base), ("number", index)) if index else letter(base)


def own_symbol(text: str, indices: Sequence[Node]) -> Node:
    """A variable of a process keeps its name, and its indices say whose it is."""
    is_letter = len(text) == 1 and text.isascii() and text.isalpha()
    return scripts(letter(text) if is_letter else name(text), joined(",", indices))


def legend(kinds: Collection[str]) -> list[Node]:
    return [
        row(symbol(kind), ("space",), words(text)) for kind, (_, _, text) in SYMBOLS.items() if kind in kinds
    ]

"""The model's symbols, and what each of them means."""

from designer.design.hierarchy import Decision
from designer.design.schema import Design
from designer.design.timeline import Timeline
from designer.notation.tree import (
    Node,
    Part,
    Piece,
    for_all,
    joined,
    letter,
    name,
    row,
    scripts,
    words,
)

T = letter("t")
ANY_PROCESS, ANY_EQUIPMENT = letter("p"), letter("e")

_SYMBOLS = {
    "taken": ("Y", "", "true if the item is installed, or the option taken"),
    "operates": ("W", "", "true if the process runs in the period"),
    "expands": ("Z", "", "true if its capacity grows in the period"),
    "flow": ("F", "", "flow of a process"),
    "inputs": ("F", "in", "what a process takes of a material"),
    "outputs": ("F", "out", "what a process makes of a material"),
    "piped": ("F", "pipe", "what a pipe moves"),
    "buy": ("B", "", "amount bought"),
    "sell": ("S", "", "amount sold"),
    "ordered": ("D", "", "amount ordered"),
    "level": ("L", "", "level of a tank after all transfers"),
    "initial": ("L", "start", "initial stock"),
    "size": ("V", "", "size of a tank, or of one unit"),
    "capacity": ("Q", "", "capacity built so far"),
    "added": ("Q", "new", "capacity added"),
    "units": ("M", "", "number of units installed"),
    "starts": ("N", "", "number of units that start a batch"),
    "duration": ("τ", "", "duration of a batch"),
    "delay": ("θ", "", "time from the start of a batch to an output"),
    "open": ("O", "", "1 until the last batch ends, then 0"),
    "use": ("U", "", "a process's use of a utility"),
    "total use": ("U", "all", "all use of a utility at one time"),
    "quality": ("q", "", "quality of a material"),
    "mix": ("q", "in", "quality of a process's mixed inputs"),
    "removal": ("ρ", "", "fraction of a quality that is removed"),
    "fixed": ("C", "fix", "cost paid once"),
    "setup": ("C", "use", "cost paid once if a process uses the equipment"),
    "running": ("C", "run", "cost of running"),
    "growing": ("C", "exp", "cost of an expansion"),
    "extra": ("C", "opt", "what an option adds to the cost of running"),
    "buy price": ("π", "buy", "purchase price"),
    "sell price": ("π", "sell", "sale price"),
    "price": ("π", "", "price of a utility"),
    "buy min": ("B", "min", "least purchase"),
    "buy max": ("B", "max", "largest purchase"),
    "sell min": ("S", "min", "least sale"),
    "sell max": ("S", "max", "largest sale"),
    "limit": ("U", "max", "limit of a utility"),
}


def dotted(decision: Decision) -> Node:
    """One index that names a process, a choice or an option."""
    return name(".".join(decision))


class Symbols:
    """Makes the symbols of one design, and remembers which were used."""

    def __init__(self, design: Design) -> None:
        self.design = design
        self.timeline = Timeline.of(design)
        self.now: tuple[Node, ...] = (T,) if design.time else ()
        self._used: set[str] = set()

    def __call__(self, meaning: str, *indices: Piece) -> Node:
        """A string among the indices is an item's name."""
        self._used.add(meaning)
        base, label, _ = _SYMBOLS[meaning]
        below = joined(",", (name(index) if isinstance(index, str) else index for index in indices))
        return scripts(letter(base), below if indices else None, words(label) if label else None)

    def taken(self, decision: Decision) -> Node:
        return self("taken", dotted(decision))

    def always(self, line: Node) -> Node:
        return for_all(line, *self.now)

    def legend(self) -> Part:
        lines = [
            row(self(meaning), ("space",), words(text))
            for meaning, (_, _, text) in _SYMBOLS.items()
            if meaning in self._used
        ]
        return Part("", (), lines)

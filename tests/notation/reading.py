"""Reads a typeset model as a person would, from the page alone, and finds the lines that an answer breaks."""

import itertools
import math
from collections import defaultdict

from designer.design.hierarchy import as_built
from designer.design.messages import item_name

FUNCTIONS = {"exp": math.exp, "ln": math.log, "min": min, "max": max}
FUNCTIONS |= {
    "exactly": lambda number, *parts: sum(parts) == number,
    "atmost": lambda number, *parts: sum(parts) <= number,
    "atleast": lambda number, *parts: sum(parts) >= number,
}
LOGIC = {
    "⇔": lambda a, b: bool(a) == bool(b),
    "⇒": lambda a, b: not a or bool(b),
    "∨": lambda a, b: bool(a or b),
    "∧": lambda a, b: bool(a and b),
}
RELATIONS = {
    "=": lambda gap, slack: abs(gap) <= slack,
    "≤": lambda gap, slack: gap <= slack,
    "≥": lambda gap, slack: gap >= -slack,
    "<": lambda gap, slack: gap < -slack,
    "≠": lambda gap, slack: abs(gap) > slack,
}
NUMBER = ("letter", "n")
OPENING, CLOSING = [("operator", each) for each in "(["], [("operator", each) for each in ")]"]


def facts(design, result):
    """What an answer says of each symbol. What it leaves out, such as costs, the page must define."""
    found = defaultdict(float)
    found |= {("Y", name): 1 for name in result.taken}
    found |= {(name,): value for name, value in result.variables.items()}
    when = [(round(time, 6),) if design.time else () for time in result.times]

    def note(symbol, series):
        found.update({(*symbol, *time): value for time, value in zip(when, series, strict=False)})

    for name, material in result.materials.items():
        for letter, series in (("B", material.bought), ("S", material.sold), ("L", material.level)):
            note((letter, name), series)
        for quality, series in material.quality.items():
            note(("q", name, quality), series)
        for number, order in enumerate(material.orders, 1):
            for time, part in order.parts:
                found[("Dlate", name, number, time) if time > order.due else ("Ddue", name, number)] = part
        found["V", name] = material.size or 0
        note(
            ("O",), [time < max((batch.end for batch in result.batches), default=0) for time in result.times]
        )
        found["Lshort", name] = max(0, material.initial - material.level[-1])
    found |= {(name,): total for name, total in result.impacts.items()}
    for name, size in result.sizes.items():
        found["Vproc", name] = size
        built = as_built(design, name, result.decisions)
        for path, cost in built.costs:
            found |= on_curve((item_name(path),), cost.capital, size)
        for time, added in zip(when, result.processes[name].added, strict=False):
            found |= on_curve((f"{name}.expansion",), built.expansion.capital, added, time) if added else {}
            found["Mnew", name, *time] = added / (built.expansion.module or 1)
    for name, material in design.materials.items():
        if size := result.materials[name].size:
            found |= on_curve((name,), material.storage.cost.capital, size)
    for pipe, series in zip(design.pipes, result.pipes, strict=True):
        note(("Fpipe", pipe.source, pipe.target), series)
    for kind, drawn in (("Uhot", result.heat.heating), ("Ucold", result.heat.cooling)) if result.heat else ():
        for name, series in drawn.items():
            note((kind, name), series)
    for name, units in result.equipment.items():
        found["M", name], found["Vunit", name] = units.count, units.size or 0
    for name, process in result.processes.items() if design.kind != "schedule" else ():
        for letter, field in {
            "F": "flow",
            "W": "running",
            "Z": "expanded",
            "Q": "capacity",
            "Qnew": "added",
        }.items():
            note((letter, name), getattr(process, field))
        switches = [now - before for before, now in itertools.pairwise([False, *process.running])]
        note(("Wstart", name), [each > 0 for each in switches])
        note(("Wstop", name), [each < 0 for each in switches])
        for letter, streams in (("Fin", process.inputs), ("Fout", process.outputs)):
            for material, series in streams.items():
                note((letter, name, material), series)
    for batch in result.batches:
        equipment = design.equipment[batch.equipment]
        apart = equipment.cleaning or equipment.changeovers or any(down.unit for down in equipment.downtime)
        place = (
            batch.equipment,
            *[batch.unit] * bool(apart and equipment.count.max > 1),
            round(batch.start, 6),
        )
        found["X", batch.process, batch.equipment] = 1
        found["N", batch.process, *place] += 1
        found["F", batch.process, *place] += batch.size
    return dict(found)


def on_curve(names, capital, size, time=()):
    for number, ((start, _), (end, _)) in enumerate(itertools.pairwise(capital.points if capital else ()), 1):
        if size <= end:
            return {("K", *names, number, *time): 1, ("λ", *names, *time): (size - start) / (end - start)}
    return {}


def split(nodes, signs):
    """The pieces between the signs that stand outside any brackets, and those signs."""
    pieces, found, depth = [[]], [], 0
    for node in nodes:
        depth += (node in OPENING) - (node in CLOSING)
        if not depth and node[0] in ("operator", "sign") and node[1] in signs:
            found.append(node[1])
            pieces.append([])
        else:
            pieces[-1].append(node)
    return pieces, found


def every(truths):
    """Goes on past a broken line, since later ones may define what it lacked."""
    return False not in list(truths)


def spread(node):
    return list(node[1:]) if node[0] == "row" else [node]


class Reader:
    def __init__(self, design, result, sections):
        self.values, self.times = facts(design, result), result.times
        self.lines = [
            line for title, parts in sections if title != "Symbols" for each in parts for line in each.lines
        ]
        self.given, self.objective = set(self.values), None

    def broken(self):
        # A definition may follow its use, so the page is read until the values have settled.
        for _ in range(10):
            before, self.defined = dict(self.values), set()
            broken = [line for line in self.lines if not self.holds(line, {})]
            if before == self.values:
                return broken
        raise AssertionError("The definitions contradict each other.")

    def holds(self, line, at):
        if line[0] == "either":
            return every(self.one_holds(line[2:], each) for each in self.ranging(line[1] or ("row",), at))
        nodes = spread(line)
        if ("operator", "∀") in nodes:
            place = nodes.index(("operator", "∀"))
            ranges = self.ranging(("row", *nodes[place:]), at)
            return every(self.holds(("row", *nodes[: place - 1]), each) for each in ranges)
        if nodes[0][0] == "words" and nodes[1:2] == [("space",)]:
            self.objective = self.value(nodes[2:], at)
            return True
        if ("operator", "∈") in nodes:
            return math.isclose(self.value(split(nodes[3:-1], ",")[0][-1], at), self.times[-1])
        if nodes[-1] == ("words", "integer"):
            nodes = nodes[:-2]
        self.define(nodes, at)
        return bool(self.value(nodes, at))

    def define(self, nodes, at):
        sides, signs = split(nodes, RELATIONS)
        if signs != ["="] or len(sides[0]) != 1 or sides[0][0][0] == "number":
            return
        key = self.key(sides[0][0], at)
        listed = split(sides[1][1:-1], ",")[0] if sides[1][0] in OPENING else []
        if len(listed) > 1:
            for time, entry in zip(self.times, listed, strict=True):
                self.values[*key, round(time, 6)] = self.value(entry, at)
            nodes[:] = [("number", "1")]
        elif key not in self.given | self.defined and key[0] not in ("F", "N", "Qnew", "B", "S"):
            self.defined.add(key)
            self.values[key] = self.value(sides[1], at)

    def one_holds(self, terms, at):
        """The bracket whose first line is true, and that has the right number, is the one that must hold."""
        taken = [
            (term, each)
            for term in terms
            for each in self.ranging(term[2] or ("row",), at)
            if all(
                self.value(spread(line), each) for line in term[3:] if line is term[3] or line[-1] == NUMBER
            )
        ]
        return len(taken) == 1 and every(self.holds(line, taken[0][1]) for line in taken[0][0][3:])

    def ranging(self, node, at):
        nodes = [each for each in spread(node) if each != ("operator", "∀")]
        letters = dict.fromkeys(each[1] for each in nodes if each[0] == "letter" and each[1] not in at)
        conditions = [each for each in split(nodes, ",")[0] if len(each) > 1]
        ranges = (self.times if letter in "rst" else range(1, 5) for letter in letters)
        for values in itertools.product(*ranges):
            here = at | dict(zip(letters, values, strict=True))
            if all(self.value(condition, here) for condition in conditions):
                yield here

    def value(self, nodes, at):
        for sign, operation in LOGIC.items():
            first, *rest = split(nodes, [sign])[0]
            if rest:
                value = self.value(first, at)
                for piece in rest:
                    value = operation(value, self.value(piece, at))
                return value
        if nodes[0] == ("operator", "¬"):
            return not self.value(nodes[1:], at)
        if len(pieces := split(nodes, "∉")[0]) > 1:
            low, high = (self.value(each, at) for each in split(pieces[1][1:-1], ",")[0])
            return not low - 1e-6 <= self.value(pieces[0], at) <= high + 1e-6
        pieces, signs = split(nodes, RELATIONS)
        if signs:
            sides = [self.value(piece, at) for piece in pieces]
            links = zip(sides, signs, sides[1:], strict=False)
            return all(RELATIONS[sign](a - b, 1e-5 * (1 + min(abs(a), abs(b)))) for a, sign, b in links)
        pieces, signs = split(nodes, "+−")
        terms = zip(["+", *signs], pieces, strict=True)
        return sum(self.product(piece, at) * (1 if sign == "+" else -1) for sign, piece in terms if piece)

    def product(self, nodes, at):
        if not nodes:
            return 1
        first, *rest = nodes
        if first[0] == "sum":
            return sum(self.product(rest, each) for each in self.ranging(first[1], at))
        if first in OPENING or (first[0] == "words" and first[1] in FUNCTIONS):
            start = nodes.index(next(each for each in nodes if each in OPENING))
            depths = itertools.accumulate((each in OPENING) - (each in CLOSING) for each in nodes[start:])
            end = start + list(depths).index(0)
            arguments = [self.value(each, at) for each in split(nodes[start + 1 : end], ",")[0]]
            value = FUNCTIONS[first[1]](*arguments) if start else arguments[0]
            return value * self.product(nodes[end + 1 :], at)
        return self.atom(first, at) * self.product(rest, at)

    def atom(self, node, at):
        match node:
            case ("number", digits):
                return float(digits)
            case ("thin",) | ("operator", "⋅" | "×"):
                return 1
            case ("letter", letter) if letter in at:
                return at[letter]
            case ("fraction", top, bottom):
                return self.value(spread(top), at) / self.value(spread(bottom), at)
            case ("scripts", base, None, power) if power[0] != "words":
                return self.value(spread(base), at) ** self.value(spread(power), at)
        key = self.key(node, at)
        if key in self.values:
            return self.values[key]
        return sum(value for other, value in self.values.items() if lacks_indices(key, other))

    def key(self, node, at):
        if node[0] != "scripts":
            return (node[1],)
        _, base, below, label = node
        if below[0] == "number":
            return (base[1] + below[1],)
        indices = split(spread(below), ",")[0]
        found = (each[0][1] if each[0][0] == "name" else round(self.value(each, at), 6) for each in indices)
        return (base[1] + (label[1] if label else ""), *found)


def lacks_indices(key, other):
    """What is left out is the place, which stands before the time, or all that follows the names."""
    names = tuple(itertools.takewhile(lambda part: isinstance(part, str), key))
    timed = len(names) < len(key)
    return other[: len(names)] == names and (
        not timed or (len(key) == len(names) + 1 and key[-1] == other[-1])
    )

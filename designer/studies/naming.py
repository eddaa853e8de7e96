"""Numbers, decisions and whole designs as a person would say them, the same in every study."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from designer.design.hierarchy import Decision, decisions
from designer.design.labels import label_of, unit_at
from designer.design.messages import split_item
from designer.design.problems import Path, dotted
from designer.design.schema import Design
from designer.design.shape import design_shape
from designer.result import Result
from designer.studies.structure import open_decisions, structure

_MOST_IN_FULL = 8

Taken = Collection[Decision]


@dataclass(frozen=True)
class Naming:
    """`words` is in the design's order. `settled` is what the design does not leave to the optimum."""

    words: Mapping[Decision, str]
    settled: frozenset[Decision]

    def __call__(self, decision: Decision) -> str:
        """Such as "Reactor: tubular › nickel". A fixed design may take what has been deleted since."""
        return self.words.get(decision) or dotted(decision)

    def in_brief(self, taken: Taken) -> list[str]:
        """Names the decisions, but for those that a deeper one implies."""
        left = set(taken) - {each[:length] for each in taken for length in range(1, len(each))}
        return [self(each) for each in (*self.words, *sorted(left - set(self.words))) if each in left]

    def changes(self, before: Taken, after: Taken) -> tuple[list[str], list[str]]:
        """What is added, and what is removed."""
        return self.in_brief(set(after) - set(before)), self.in_brief(set(before) - set(after))

    def of_design(self, taken: Taken, among: Collection[Taken] = ()) -> str:
        """What it takes by choice. A long name only counts what all the designs that it is `among` take."""
        shared = set(taken).intersection(*among)
        chosen = set(taken) - (self.settled & shared)
        parts = self.in_brief(chosen)
        if len(parts) > _MOST_IN_FULL and any(set(each) != set(taken) for each in among):
            own = self.in_brief(chosen - shared)
            if (common := len(parts) - len(own)) > 1:
                parts = [*own, f"{'and' if own else 'Only'} the {common} that all share"]
        return ", ".join(parts) or ("Nothing optional is built" if taken else "Nothing is built")

    def to_data(self, taken: Taken, among: Collection[Taken]) -> dict[str, list[str] | str]:
        return {"taken": sorted(map(dotted, taken)), "traits": self.of_design(taken, among)}


def namer(design: Design) -> Naming:
    """The choices are named only where that is needed."""

    def brief(decision: Decision) -> str:
        owner, *rest = decision
        if owner in design.materials:
            return f"{owner} tank"
        options = decision[2::2] if owner in design.processes else decision[1::2]
        return f"{owner}: {' › '.join(options)}" if rest else owner

    every = decisions(design)
    uses = Counter(map(brief, every))
    words = {each: brief(each) if uses[brief(each)] < 2 else " › ".join(each) for each in every}
    return Naming(words, frozenset(every).difference(open_decisions(design)))


def design_names(design: Design, results: Sequence[Result]) -> list[str]:
    """One for each of a study's runs, and empty for a run with no design."""
    name = namer(design)
    built = [structure(design, each) if each.has_design else None for each in results]
    among = {each for each in built if each is not None}
    return ["" if each is None else name.of_design(each, among) for each in built]


def number_name(design: Design, path: Path) -> str:
    """With its unit. A short form, such as a stream's ratio, goes by the key that it stands for."""
    if path[0] == "parameters":
        return str(path[1])
    shape = design_shape().at(path)
    if shape.kind == "record" and len(keys := shape.model.expand(1)) == 1:
        path = (*path, *keys)
    label, unit = label_of(path, design.kind), unit_at(design, path)
    item, rest = split_item(path)
    if "choices" in (owner := path[: len(path) - len(rest)])[::2]:
        label = label.removesuffix(item) + " › ".join(map(str, owner[1::2]))
    return f"{label} ({unit})" if unit else label

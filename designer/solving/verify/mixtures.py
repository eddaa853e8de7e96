"""Every component, through each pool and each mixture."""

import math
from collections import defaultdict
from collections.abc import Mapping

from designer.design.mixtures.formulas import amount_per_mole, mass_per_amount
from designer.design.mixtures.reach import mixtures_in
from designer.design.mixtures.reactions import parse_reaction
from designer.design.problems import Path
from designer.solving.verify.audit import Audit, Run, slack
from designer.solving.verify.orders import arrivals

Amounts = dict[str, float]


def check(audit: Audit) -> None:
    mixtures = mixtures_in(audit.design)
    if not mixtures:
        return
    arriving: dict[tuple[str, int], list[Mapping[str, float]]] = defaultdict(list)
    used: dict[tuple[str, int], float] = defaultdict(float)
    for run in audit.runs:
        if is_pooling(audit, run):
            _Pool(audit, run).check()
        for name, amount in run.inputs.items():
            used[name, run.point] += run.weight * amount
        for name, parts in run.components.items():
            arriving[name, audit.arrival(run, name)].append(
                {each: run.span * part for each, part in parts.items()}
            )
    for pipe, amounts in zip(audit.design.pipes, audit.result.pipes, strict=True):
        for point, amount in enumerate(amounts):
            used[pipe.source, point] += amount
            arriving[pipe.target, point].append(parts_of(audit, pipe.source, point, amount))
    for (name, point), deliveries in audit.once(arrivals).items():
        arriving[name, point] += [shared_out(each.composition, each.amount) for each in deliveries]
    for name in mixtures:
        for point in audit.timeline.points:
            _check_mixture(audit, name, point, arriving[name, point], used[name, point])


def is_pooling(audit: Audit, run: Run) -> bool:
    mixtures = mixtures_in(audit.design)
    return any(name in mixtures and stream.ratio != 0 for name, stream in run.built.inputs.items())


def parts_of(audit: Audit, material: str, point: int, amount: float) -> Amounts:
    """The components in an amount that leaves a material."""
    return {
        name: shares[point] * amount for name, shares in audit.result.materials[material].composition.items()
    }


def shared_out(shares: Mapping[str, float], amount: float) -> Amounts:
    return {name: amount * share / sum(shares.values()) for name, share in shares.items() if share}


def _check_mixture(
    audit: Audit, name: str, point: int, arriving: list[Mapping[str, float]], used: float
) -> None:
    material, flows, path = audit.design.materials[name], audit.result.materials[name], ("materials", name)
    when, level = audit.when(point), flows.carried or flows.level
    if material.buy:
        arriving.append(shared_out(material.buy.composition, flows.bought[point]))
    if point:
        arriving.append(parts_of(audit, name, point - 1, level[point - 1]))
    elif tank := material.storage:
        stated, last = shared_out(tank.composition, flows.initial), audit.timeline.last
        arriving.append(parts_of(audit, name, last, flows.initial) if tank.initial == "cyclic" else stated)
        for component, amount in stated.items():
            audit.equal(
                path, f"The {component} that {name} starts with", arriving[-1].get(component, 0.0), amount
            )
    gone = used + flows.sold[point] + flows.ordered[point]
    leaving = parts_of(audit, name, point, gone + level[point])
    audit.equal(path, f"The sum of {name}'s components{when}", sum(leaving.values()), gone + level[point])
    for component in audit.design.components:
        arrived = math.fsum(parts.get(component, 0.0) for parts in arriving)
        audit.equal(path, f"The {component} that leaves {name}{when}", leaving.get(component, 0.0), arrived)
    for component, amount in parts_of(audit, name, point, gone).items():
        audit.equal(path, f"The {component} in {name}{when}", flows.components[component][point], amount)
    for component, shares in material.sell.composition.items() if material.sell and flows.sold[point] else ():
        share = parts_of(audit, name, point, 1.0).get(component, 0.0)
        what = f"The share of {component} in {name}{when}"
        audit.within((*path, "sell", "composition", component), what, share, shares.min, shares.max)


class _Pool:
    """`sizes` has the most that there has been of each component, which sets its rounding errors."""

    def __init__(self, audit: Audit, run: Run) -> None:
        self.audit, self.run, self.when = audit, run, audit.when(run.point)
        self.amounts: Amounts = defaultdict(float)
        for material, amount in run.inputs.items():
            for name, part in parts_of(audit, material, run.point, amount).items():
                self.amounts[name] += part
        if run.built.yields:
            mass = sum(mass_per_amount(audit.design, name) * part for name, part in self.amounts.items())
            yielded = shared_out(run.built.yields, mass)
            self.amounts = defaultdict(
                float, {name: part / mass_per_amount(audit.design, name) for name, part in yielded.items()}
            )
        self.sizes: Amounts = defaultdict(float, self.amounts)

    def check(self) -> None:
        for name in self.run.built.reactions:
            self._react(name)
        run, path = self.run, ("processes", self.run.process, "outputs")
        outlets = [name for name, stream in run.built.outputs.items() if stream.ratio is None]
        if run.components.keys() != set(outlets):
            self.audit.fail(path, f"{run.process} has other mixtures than its options give it")
            return
        for material in outlets:
            self._check_outlet(material)
        for name in self.audit.design.components:
            made = sum(parts.get(name, 0.0) for parts in run.components.values())
            what = f"The {name} that leaves {run.process}{self.when}"
            self.audit.equal(path, what, made, self.amounts[name], self.sizes[name])

    def _react(self, name: str) -> None:
        run, design = self.run, self.audit.design
        reaction, path = run.built.reactions[name], run.built.origins["reactions", name]
        equation = parse_reaction(reaction.equation)
        key = reaction.of or equation.reactants[0].component
        made = {
            each: moles * amount_per_mole(design, each) * run.extents[name]
            for each, moles in equation.moles_made.items()
        }
        what = f"The {key} that reacts in {run.process}{self.when}"
        self._within(
            (*path, "conversion"), what, key, -made[key], reaction.conversion.min, reaction.conversion.max
        )
        for each, amount in made.items():
            self.amounts[each] += amount
            self.sizes[each] = max(self.sizes[each], self.amounts[each])
            if self.amounts[each] < -slack(self.sizes[each]):
                self.audit.fail(path, f"{run.process}'s {name} needs more {each} than there is{self.when}")

    def _check_outlet(self, material: str) -> None:
        run, path = self.run, self.run.built.origins["outputs", material]
        parts, split = run.components[material], run.built.outputs[material].split
        whose = f"in {run.process}'s {material}{self.when}"
        self.audit.equal(
            path, f"The sum of the components {whose}", sum(parts.values()), run.outputs[material]
        )
        whole = sum(self.amounts.values())
        for name in self.audit.design.components:
            part, what = parts.get(name, 0.0), f"The {name} {whose}"
            if split is None or split.free:
                self._within(path, what, name, part, 0.0, 1.0)
            elif split.by_component:
                given = split.by_component.get(name)
                self._within(
                    (*path, "split"), what, name, part, *((given.min, given.max) if given else (0, 0))
                )
            else:
                self._within((*path, "split"), what, name, part, split.min, split.max)
                even = run.outputs[material] / whole if whole > 0 else 0.0
                self._within((*path, "split"), what, name, part, even, even)

    def _within(self, path: Path, what: str, name: str, part: float, least: float, most: float) -> None:
        """Whether a part is such a share of what the pool has of a component."""
        nearest = min(max(part, least * self.amounts[name]), min(most, 1.0) * self.amounts[name])
        self.audit.equal(path, what, part, nearest, min(most, 1.0) * self.sizes[name])

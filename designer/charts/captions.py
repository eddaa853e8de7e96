"""What every drawing says of an item and its links: the settings' ranges, or what an answer makes of them."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from designer.charts.accounts import is_sized
from designer.charts.facts import NOTHING, Link, links, mean_quality, options_taken, total_flow
from designer.charts.formatting import counted, measured, rounded
from designer.charts.in_force import InForce
from designer.charts.mixtures import captions as mixtures
from designer.charts.mixtures.contents import added, drawn_from, shares_in_words
from designer.charts.phrases import (
    amount_unit,
    each_time,
    entries,
    limits,
    price,
    span,
    within,
    words,
    work_done,
)
from designer.charts.pricing import capital_phrase, capital_terms, material_terms, process_terms
from designer.design.hierarchy import bodies
from designer.design.measures import kind_and_size
from designer.design.schema import Design, Storage, Stream
from designer.design.wastes import verb_for
from designer.result import Result

Texts = tuple[str, ...]


@dataclass(frozen=True)
class LinkCaption:
    """A stream, a pipe, or a process's use of equipment.

    The first of the `wordings` that has room is written on it. `share` is its part of the largest flow
    of its kind, as tonnes and megawatt-hours cannot be compared.
    """

    source: str
    target: str
    wordings: Texts = ()
    details: Texts = ()
    is_used: bool = True
    share: float = 0.0


@dataclass(frozen=True)
class Caption:
    """A phrase is written whole or not at all, and breaks best at its line break. `details` is the tooltip.

    `tank` is "built", "optional", "left out" or empty. A pipe is among the `links` of its source.
    """

    is_used: bool = True
    phrases: Texts = ()
    details: Texts = ()
    tank: str = ""
    choices: Texts = ()
    links: tuple[LinkCaption, ...] = ()


def captions(design: Design, result: Result | None, only: Container[str] | None = None) -> dict[str, Caption]:
    writer = _Writer(design, result)
    kinds = (
        (design.materials, writer.material),
        (design.processes, writer.process),
        (design.equipment, writer.equipment),
    )
    return {name: write(name) for names, write in kinds for name in names if only is None or name in only}


def _composition(quality: Mapping[str, float]) -> list[str]:
    """What a stream or a material is made of."""
    return [f"{name} {rounded(value, 3)}" for name, value in quality.items()]


def _sentences(*phrases: str) -> Texts:
    return tuple(each[0].upper() + each[1:].replace("\n", " ") for each in phrases if each)


def _said(word: str, text: str) -> str:
    return text and f"{word} {text}"


def _ratio(streams: Sequence[Stream]) -> str:
    """One value, or two lines for several. A plain 1 goes without saying."""
    ratios = sorted({value for each in streams if each.ratio is not None for value in entries(each.ratio)})
    if ratios and any(each.ratio is None for each in streams):
        return f"{span(ratios)}\nor free"
    if len(ratios) > 1:
        return f"{span(ratios[:1])}\n{'or' if len(ratios) == 2 else 'to'} {span(ratios[-1:])}"
    return "" if ratios == [1] else span(ratios)


class _Writer:
    def __init__(self, design: Design, result: Result | None) -> None:
        self.design, self.result = design, result
        self.touching: dict[str, list[Link]] = defaultdict(list)
        totals: dict[tuple[str, str, str], float] = defaultdict(float)
        for link in links(design, result) if result else ():
            totals[link.source, link.target, link.material] += link.total
            for end in (link.source, link.target):
                self.touching[end].append(link)
        self.largest: dict[str, float] = defaultdict(float)
        for (*_, material), total in totals.items():
            kind, size = kind_and_size(amount_unit(design, material))
            self.largest[kind] = max(self.largest[kind], total * size)

    def material(self, name: str) -> Caption:
        design, material, unit = self.design, self.design.materials[name], amount_unit(self.design, name)
        trades = []
        for verb, trade in (("buy", material.buy), (verb_for(design, name), material.sell)):
            if trade is not None:
                limit = each_time(design, limits(entries(trade.min), entries(trade.max), unit))
                prices = [each if verb in ("buy", "sell") else abs(each) for each in entries(trade.price)]
                trades.append(words(verb, limit) + f"\nat {price(design, prices, name)}" * any(prices))
        priced = _sentences(*material_terms(design, name, self.result))
        if self.result is not None:
            solved = self._solved_material(self.result, name, trades)
            return replace(solved, details=(*solved.details, *priced * solved.is_used))
        phrases, tank = trades, ""
        if orders := material.orders:
            total = span([sum(each.amount for each in orders)], unit)
            phrases.append(
                f"order {'of ' * (not unit)}{total}"
                if len(orders) == 1
                else f"{len(orders)} orders,\n{total} in all"
            )
        if storage := material.storage:
            tank, size = "optional" if storage.optional else "built", within([storage.size], unit)
            phrases.append(
                "optional tank" + f"\n{size}" * bool(size) if storage.optional else _said("tank", size)
            )
            phrases.append(self._final_value(name, storage))
        phrases = list(filter(None, phrases))
        told = (*_sentences(*phrases), *priced, *mixtures.feed_contents(material))
        return Caption(True, tuple(phrases), told, tank, links=self._pipes(name))

    def _final_value(self, name: str, storage: Storage) -> str:
        return f"final value\n{price(self.design, [storage.final_value], name)}" * bool(storage.final_value)

    def _solved_material(self, result: Result, name: str, trades: Sequence[str]) -> Caption:
        flows, unit, touching = result.materials[name], amount_unit(self.design, name), self.touching[name]
        leaves = verb_for(self.design, name)
        totals = {"buy": sum(flows.bought), leaves: sum(flows.sold), "deliver": sum(flows.ordered)}
        traded = {verb: amount for verb, amount in totals.items() if amount > NOTHING}
        phrases = [f"{verb}\n{measured(amount, unit)}" for verb, amount in traded.items()]
        details = [f"{verb} {self._total(amount, name)}" for verb, amount in traded.items()]
        storage, tank = self.design.materials[name].storage, ""
        if storage and (name, "storage") in result.decisions:
            tank, left = "built", measured(flows.level[-1], unit)
            if flows.level[-1] > NOTHING and storage.final_value:
                phrases.append(f"{left} left\nat {price(self.design, [storage.final_value], name)}")
            elif not traded and flows.level[-1] - flows.initial > NOTHING:
                phrases.append(f"{left} left")
            if flows.size is not None:
                phrases.append(f"tank\n{measured(flows.size, unit)}")
                details.append(f"A tank of {measured(flows.size, unit, 6)}")
            details.append(f"Level {rounded(flows.initial)} at first, {left} at the end")
            details.append(self._final_value(name, storage))
        elif storage:
            tank = "left out"
            phrases.append("no tank")
            details.append("The tank is left out")
        if not (traded or flows.initial or any(link.total for link in touching)):
            return Caption(
                False, ("no tank",) * (tank == "left out"), ("Not used",), tank, (), self._pipes(name)
            )
        leaving = [flows.sold, flows.ordered, *(link.amounts for link in touching if link.source == name)]
        amounts = [sum(each) for each in zip(*filter(None, leaving), strict=True)]
        mix = _composition(mean_quality(flows.quality, amounts))
        terms = (f"May {each}" for each in trades)
        held = shares_in_words(drawn_from(result, name, amounts))
        told = (*_sentences(*details), *held, *mix, *_sentences(*terms))
        return Caption(True, (*phrases, *[" ·\n".join(mix)] * bool(mix)), told, tank, links=self._pipes(name))

    def process(self, name: str) -> Caption:
        design, result, process = self.design, self.result, self.design.processes[name]
        force, units, amount = InForce(design, name, result), design.units, amount_unit(design)
        duration, fixed = span(force.durations(), units.time), force.costs("fixed")
        flow = within(force.flows(), amount)
        flow = (
            _said("batch of" if flow.isdigit() else "batch", flow)
            if design.kind == "schedule"
            else _said("flow", each_time(design, flow))
        )
        takes, cost = _said("takes", duration), f"cost {span(fixed, units.money)}" * any(fixed)
        per_flow, per_run = force.costs("per_flow"), force.costs("per_run")
        run = "batch" if design.kind == "schedule" else "period"
        settings = _sentences(
            takes,
            flow,
            f"fixed {cost}" * any(fixed),
            f"cost per flow {price(design, per_flow)}" * any(per_flow),
            f"cost per {run} {span(per_run, units.money)}" * any(per_run),
            *process_terms(design, name, result, force),
        )
        if cost and any(body.cost.formula for _, _, body in bodies(design, name)):
            cost = f"fixed\n{span(fixed, units.money)}"
        capital = capital_phrase(design, name, result, force.capitals())
        lasts, joined = duration if units.time else takes, tuple(self._links(name, force))
        if result is None:
            choices = tuple(
                " › ".join((*decision[2:][-1:], choice)) + ": " + " | ".join(each.options)
                for decision, _, body in bodies(design, name)
                for choice, each in body.choices.items()
            )
            others = ("expands" * bool(force.expansions()), "required" * process.required)
            converts, reactions = mixtures.drawn_work(design, name)
            phrases = tuple(filter(None, (lasts, converts, capital, cost, flow, *others)))
            runs_on = _sentences(_said("runs on", " or ".join(force.equipment())), *others)
            return Caption(True, phrases, (*choices, *reactions, *settings, *runs_on), "", choices, joined)
        if name not in result.processes:
            return Caption(False, ("not installed",), ("Not installed",), links=joined)
        built, options = result.processes[name], options_taken(result, name)
        details = [f"{choice}: {option}" for choice, option in options]
        details.append(f"Flow {self._total(total_flow(design, result, name))}")
        work = ""
        if design.kind == "schedule":
            batches = [batch for batch in result.batches if batch.process == name]
            work = (
                work_done(design, batches)
                if batches or not design.processes[name].continuous
                else "continuous"
            )
            details.append(
                f"{work} on {', '.join(force.equipment())}"
                if batches
                else work.capitalize().replace("0", "No")
            )
        elif built.capacity:
            work = f"capacity\n{measured(built.capacity[-1], amount, 3)}"
            details += _sentences(f"final {work}")
        if design.kind == "planning":
            details.append(f"Runs in {counted(sum(built.running), 'period', 'periods')}")
        size = measured(result.sizes[name], amount) if is_sized(design, result, name) else ""
        converts, done = mixtures.solved_work(design, result, name)
        phrases = tuple(filter(None, (lasts, work, converts, size and f"size\n{size}", capital, cost, flow)))
        taken = (" · ".join(option for _, option in options),) * bool(options)
        return Caption(True, phrases, (*details, *done, *settings), "", taken, joined)

    def equipment(self, name: str) -> Caption:
        equipment, unit = self.design.equipment[name], amount_unit(self.design)
        priced = _sentences(*capital_terms(self.design, name, self.result, [equipment.cost.capital]))
        if self.result is None:
            count, size = span([equipment.count.min, equipment.count.max]), within([equipment.size], unit)
            units = f"{count} unit{'s' * (equipment.count.max != 1)}" * (count != "1")
            phrases = tuple(filter(None, (units, size if unit else _said("size", size))))
            return Caption(True, phrases, _sentences(units, _said("size", size)) + priced)
        chosen = self.result.equipment[name]
        if not chosen.count:
            return Caption(False, ("not installed",), ("Not installed",))
        line = counted(chosen.count, "unit", "units")
        if chosen.size is not None:
            line = f"{chosen.count} × {measured(chosen.size, unit)}"
        batches = [batch for batch in self.result.batches if batch.equipment == name]
        return Caption(True, (line,), (line, work_done(self.design, batches), *priced))

    def _total(self, amount: float, material: str | None = None) -> str:
        return measured(amount, amount_unit(self.design, material), 6) + " in all" * (
            self.design.kind != "steady"
        )

    def _links(self, name: str, force: InForce) -> Iterator[LinkCaption]:
        design = self.design
        possible = InForce(design, name) if self.result else force
        for side in ("inputs", "outputs"):
            for material in possible.materials(side):
                streams = force.streams(side, material)
                ratio, unit = _ratio(streams), amount_unit(design, material)
                limit = limits([each.min for each in streams], [each.max for each in streams], unit)
                costs = [each.cost for each in streams]
                settings = _sentences(
                    _said("ratio", ratio),
                    _said("takes", share := mixtures.even_split(streams)),
                    *mixtures.split_by_component(streams),
                    limit and f"{limit} each batch"
                    if design.kind == "schedule"
                    else each_time(design, limit),
                    f"cost {price(design, costs, material)}" if any(costs) else "",
                )
                ends = (material, name) if side == "inputs" else (name, material)
                # Beside an amount, a ratio is worth its room only where an option decided it.
                is_told = not self.result or "\n" in _ratio(possible.streams(side, material))
                written = ratio * is_told or share * (not self.result)
                yield self._flow(*ends, material, written, settings)
        for unit in dict.fromkeys(each for _, _, body in bodies(design, name) for each in body.equipment):
            if self.result is None:
                yield LinkCaption(name, unit)
            else:
                ran = [each for each in self.result.batches if (each.process, each.equipment) == (name, unit)]
                told = work_done(design, ran) if ran else "Not used"
                yield LinkCaption(name, unit, details=(told,), is_used=bool(ran))

    def _pipes(self, name: str) -> tuple[LinkCaption, ...]:
        """Pipes between the same two materials are drawn as one."""
        most: dict[str, float] = defaultdict(float)
        for pipe in self.design.pipes:
            if pipe.source == name:
                most[pipe.target] += pipe.max
        unit = amount_unit(self.design, name)
        return tuple(
            self._flow(name, target, name, "", _sentences(each_time(self.design, limits([], [limit], unit))))
            for target, limit in most.items()
        )

    def _flow(self, source: str, target: str, material: str, ratio: str, settings: Texts) -> LinkCaption:
        if self.result is None:
            return LinkCaption(source, target, (ratio,) * bool(ratio), settings)
        own = [link for link in self.touching[source] if (link.source, link.target) == (source, target)]
        if not (total := sum(link.total for link in own)):
            return LinkCaption(source, target, details=("Not used",), is_used=False)
        number, unit = rounded(total, 3), amount_unit(self.design, material)
        wordings = [f"{words(number, unit)}\nratio {ratio}"] * bool(ratio) + [words(number, unit)]
        wordings += [f"{number}\n{unit}"] * bool(unit)
        mix = _composition(max(own, key=lambda link: link.total).quality)
        held = shares_in_words(added(link.components for link in own))
        details = (self._total(total, material), *held, *mix, *settings)
        kind, size = kind_and_size(unit)
        return LinkCaption(source, target, tuple(wordings), details, share=total * size / self.largest[kind])

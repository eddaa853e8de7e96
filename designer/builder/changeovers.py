"""What a batch owes to those before it on its unit: time for cleaning, and the cost of a changeover."""

from collections import defaultdict

from designer.builder.clock import Ledger, Point
from designer.builder.equipment import holding, leaving, past_on, runs_by_bank, under_way
from designer.builder.events import add_cleaning_times
from designer.builder.pinned import pin_label
from designer.builder.plant import Bank, Model, Run
from designer.builder.scope import Expr, total
from designer.design.equipment_units import are_interchangeable
from designer.design.grouping import grouped


def add_changeovers(model: Model) -> None:
    for bank, runs in runs_by_bank(model).items():
        equipment = model.design.equipment[bank.equipment]
        if are_interchangeable(model.design, bank.equipment):
            continue
        takes_time = equipment.cleaning or any(each.time for each in equipment.changeovers)
        on_grid = model.timeline.is_grid
        if takes_time and not on_grid:
            add_cleaning_times(model, bank, runs)
        elif on_grid and not equipment.neighbours_only:
            _keep_apart(model, bank, runs)
        if (on_grid and equipment.neighbours_only and takes_time) or any(
            each.cost for each in equipment.changeovers
        ):
            _Sequence(model, bank, runs).add()


def _steps(model: Model, bank: Bank, before: str, after: str) -> int:
    time = model.design.equipment[bank.equipment].cleaning_between(before, after)
    return model.timeline.steps_up(time) if model.timeline.is_grid else 0


def _keep_apart(model: Model, bank: Bank, runs: list[Run]) -> None:
    """A unit that is busy with one process is not busy with another within the cleaning time."""
    timeline, source = model.timeline, ("equipment", bank.equipment, "cleaning")
    processes = grouped((run.process, run) for run in runs)
    to_come = {
        name: under_way(model, [run for run in own if not run.began]) for name, own in processes.items()
    }
    for before, own in processes.items():
        busy, ending = holding(model, bank, own), leaving(model, bank, own, -1)
        for after, following in to_come.items():
            steps = min(_steps(model, bank, before, after), timeline.last)
            for point, running in busy.items() if steps else ():
                earlier = ending[point] if before == after else running
                for later in timeline.between(point + 1, point + steps):
                    if earlier and following[later]:
                        key = bank.key(before, after, point, later)
                        model.top.require("cleaning", key, source, total(earlier + following[later]), "<=", 1)
    for run, count in past_on(model, runs):
        for after, following in to_come.items() if run.steps <= 0 else ():
            ready = min(run.steps + _steps(model, bank, run.process, after), timeline.last)
            for point in timeline.between(0, ready - 1):
                key = bank.key(run.process, after, timeline.times[point])
                model.top.require("cleaning", key, source, total([count, *following[point]]), "<=", 1)


class _Sequence:
    """The unit goes from each batch to the next as one unit of flow through a network in time.

    A batch that leaves makes the unit idle after its process. Each start draws on such an idle unit, as long
    before as the cleaning takes, or else is the first. Whole starts make all of these flows whole.
    """

    def __init__(self, model: Model, bank: Bank, runs: list[Run]) -> None:
        self.model, self.bank, self.runs = model, bank, runs
        self.source = ("equipment", bank.equipment, "changeovers")
        self.starting: dict[str, Ledger] = defaultdict(model.timeline.ledger)
        for run in runs:
            if not run.began:
                self.starting[run.process].add(run.count, run.point)
        self.prepared = {name: model.timeline.ledger() for name in self.starting}

    def add(self) -> None:
        top, timeline = self.model.top, self.model.timeline
        for before, own in grouped((run.process, run) for run in self.runs).items():
            self._add_idle(before, own)
        self._add_first()
        for after, starting in self.starting.items():
            for point, counts in starting.items():
                key = (after, *self.bank.key(timeline.times[point]))
                top.require(
                    "follows", key, self.source, total(self.prepared[after][point]), "=", total(counts)
                )

    def _links(self, kind: str, names: tuple[str, ...], after: str, first: int) -> list[tuple[Point, Expr]]:
        """From the first point on, a variable that is 1 where a batch of `after` starts by this link."""
        timeline, links = self.model.timeline, []
        for point in timeline.between(max(0, first), timeline.last - 1):
            if self.starting[after][point]:
                key = (*names, after, *self.bank.key(timeline.times[point]))
                links.append((point, self.model.top.variable(kind, key, self.source, upper=1)))
                self.prepared[after].add(links[-1][1], point)
        return links

    def _pay(self, before: str, after: str, links: list[tuple[Point, Expr]]) -> None:
        cost = self.model.design.equipment[self.bank.equipment].cost_between(before, after)
        for point, link in links:
            self.model.pay(cost, link, point)

    def _add_idle(self, before: str, runs: list[Run]) -> None:
        model, timeline = self.model, self.model.timeline
        changes = leaving(model, self.bank, runs)
        for after in self.starting:
            steps = _steps(model, self.bank, before, after)
            links = self._links("changeover", (before,), after, steps)
            self._pay(before, after, links)
            for point, link in links:
                changes.add(-link, point - steps)
        for point in timeline.between(0, timeline.last - 1):
            key = (before, *self.bank.key(timeline.times[point]))
            idle = model.top.variable("idle_after", key, self.source, upper=1)
            changes.add(idle, point + 1)
            model.top.require("stays_idle", key, self.source, idle, "=", total(changes[point]))

    def _add_first(self) -> None:
        """The first batch follows the last of those that left before 0, or else nothing."""
        top, key, past = self.model.top, self.bank.key(), past_on(self.model, self.runs)
        fresh = total(link for after in self.starting for _, link in self._links("first", (), after, 0))
        available = self.model.equipment[self.bank.equipment].available(self.bank)
        for count in [count for _, count in past] or [0]:
            top.require("one_first", key, self.source, fresh + count, "<=", available)
        for run, count in (each for each in past if each[0].steps < 0):
            following = []
            for after in self.starting:
                ready = run.steps + _steps(self.model, self.bank, run.process, after)
                links = self._links("changeover", (run.process, pin_label(run.pin or 0)), after, ready)
                self._pay(run.process, after, links)
                following += [link for _, link in links]
            top.require("one_next", key, self.source, total(following), "<=", count)
            for later in (number for other, number in past if other.began > run.began):
                top.require("was_last", key, self.source, total([*following, later]), "<=", 1)

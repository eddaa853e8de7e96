"""What a hedge's solves add up to."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from designer.design.messages import listed
from designer.design.problems import Path, dotted
from designer.design.schema import Design
from designer.program.outcome import gap_in_money
from designer.result import Result
from designer.solving.odds import Odds, Together, objectives, with_largest_sizes
from designer.studies.naming import namer
from designer.studies.pools.tasks import outline
from designer.studies.risk.cases import Case
from designer.studies.risk.expected import expected
from designer.studies.structure import structure

Bracket = tuple[float, float]
_MOST_NAMED = 3


@dataclass
class Solves:
    """`found` has, by scenario: its `own` best, its operation `of mean`, and the joint plants' `again N`."""

    design: Design
    cases: list[Case]
    odds: Odds
    gap: float
    mean: Case | None
    notes: list[str]
    planned: int = 0
    found: dict[str, dict[int, Result]] = field(default_factory=lambda: defaultdict(dict))

    @property
    def done(self) -> int:
        return sum(map(len, self.found.values()))

    def outcomes_of(self, joint: Together) -> list[Result]:
        """With the plant held, no scenario can gain more than the joint gap, divided by its probability."""
        lost = math.inf if joint.bound is None else joint.bound - (joint.objective or 0.0)
        return [
            self.judged(each, (each.objective or 0.0) + lost / p if p else math.inf)
            for each, p in zip(joint.outcomes, self.odds.probabilities, strict=True)
        ]

    def judged(self, result: Result, bound: float | None) -> Result:
        bound = bound if bound is not None and math.isfinite(bound) else None
        gap = gap_in_money(result.objective, bound)
        is_proved = gap is not None and gap <= self.gap + 1e-8
        return replace(result, status="optimal" if is_proved else "feasible", bound=bound, gap=gap)

    def better(self, one: Result, other: Result | None) -> Result:
        """Of two answers to one question. It gets the tighter of their bounds."""
        if other is None or other.objective is None or one.objective is None:
            return one
        best, tightest = (max, min) if self.odds.maximize else (min, max)
        winner = best(one, other, key=lambda each: each.objective or 0.0)
        bounds = [each.bound for each in (one, other) if each.bound is not None]
        return self.judged(winner, best(tightest(bounds), winner.objective or 0.0) if bounds else None)


@dataclass(frozen=True)
class Plan:
    """A way to face the scenarios, with its result in each. That is None until it is solved."""

    name: str
    outcomes: tuple[Result | None, ...]

    @property
    def objectives(self) -> list[float] | None:
        """None unless it has a design in every scenario."""
        found = [each for each in self.outcomes if each is not None and each.has_design]
        return objectives(found) if len(found) == len(self.outcomes) else None

    def spread(self, odds: Odds) -> dict[str, float] | None:
        if (values := self.objectives) is None:
            return None
        possible = [each for each, p in zip(values, odds.probabilities, strict=True) if p]
        worst, best = (min, max) if odds.maximize else (max, min)
        return {
            "expected": odds.mean(values),
            "deviation": odds.deviation(values),
            "worst": worst(possible),
            "best": best(possible),
            "cvar": odds.tail(values),
        }


@dataclass(frozen=True)
class Outcome:
    """One scenario: how the hedged design runs in it, how the design for the mean does, and its own best."""

    scenario: str
    probability: float
    edits: Mapping[Path, Any]
    result: Result | None
    of_mean: Result | None
    own: Result | None

    @property
    def objective(self) -> float | None:
        return self.result.objective if self.result else None


@dataclass(frozen=True)
class Win:
    """A structure, and the scenarios whose own best it is."""

    taken: tuple[str, ...]
    traits: str
    share: float
    scenarios: tuple[int, ...]


@dataclass(frozen=True)
class Hedge(Result):
    """The design for all scenarios, with the expected objective and amounts.

    `plans` has it first, and each scenario's own best last. `for_mean` is the design for the mean as it was
    solved. A bracket holds the true value, whatever the solvers' gaps hide.
    """

    scenarios: tuple[Outcome, ...] = ()
    vss: float | None = None
    evpi: float | None = None
    vss_bracket: Bracket | None = None
    evpi_bracket: Bracket | None = None
    odds: Odds = Odds((), True)
    plans: tuple[Plan, ...] = ()
    wins: tuple[Win, ...] = ()
    for_mean: Result | None = None
    solved: int = 0
    planned: int = 0

    def to_data(self) -> dict[str, Any]:
        """What `designer hedge --json` prints."""
        data = Result(**{each.name: getattr(self, each.name) for each in fields(Result)}).to_data()
        spread = self.plans[0].spread(self.odds) if self.plans else None
        return data | {
            "scenarios": list(map(_scenario_data, self.scenarios)),
            "vss": self.vss,
            "evpi": self.evpi,
            "vss_bracket": _finite(self.vss_bracket),
            "evpi_bracket": _finite(self.evpi_bracket),
            "spread": spread,
            "cvar": spread
            and {"alpha": self.odds.alpha, "weight": self.odds.weight, "value": spread["cvar"]},
            "plans": [{"name": each.name, "spread": each.spread(self.odds)} for each in self.plans],
            "for_mean": _brief(self.for_mean),
            "wins": [{"taken": each.taken, "traits": each.traits, "share": each.share} for each in self.wins],
            "complete": self.solved == self.planned,
        }


def _finite(bracket: Bracket | None) -> list[float | None] | None:
    return bracket and [end if math.isfinite(end) else None for end in bracket]


def _brief(result: Result | None) -> dict[str, Any] | None:
    if result is None:
        return None
    return {key: value for key, value in outline(result).items() if key != "notes"}


def _scenario_data(outcome: Outcome) -> dict[str, Any]:
    return {
        "scenario": outcome.scenario,
        "objective": outcome.objective,
        "probability": outcome.probability,
        "status": outcome.result and outcome.result.status,
        "set": {
            dotted(path[1:] if path[0] == "parameters" else path): at for path, at in outcome.edits.items()
        },
        "of_mean": outcome.of_mean and outcome.of_mean.objective,
        "own": _brief(outcome.own),
    }


def summed_up(solves: Solves) -> Hedge:
    odds, found, places = solves.odds, solves.found, range(len(solves.cases))
    of_mean = Plan("Design for the mean", tuple(map(found["of mean"].get, places)))
    hedged = _joint_plan(solves, 0, "One design for all")
    neutral = _joint_plan(solves, 1, "Best on average") if odds.weight else hedged
    # A joint solve that ended early may be beaten by a plan that was solved piecemeal.
    plain = replace(odds, weight=0.0)
    neutral, hedged = _best_of(plain, neutral, of_mean, hedged), _best_of(odds, hedged, of_mean, neutral)
    own = Plan(
        "Each one's own best", tuple(_own(solves, index, [hedged, neutral, of_mean]) for index in places)
    )
    hedge = Hedge(
        **vars(_result(solves, hedged)),
        scenarios=tuple(
            Outcome(case.name, case.probability, case.edits, *results)
            for case, *results in zip(
                solves.cases, hedged.outcomes, of_mean.outcomes, own.outcomes, strict=True
            )
        ),
        odds=odds,
        plans=(hedged, *[neutral] * bool(odds.weight), *[of_mean] * bool(solves.mean), own),
        wins=_wins(solves, own),
        for_mean=found["mean"].get(0),
        solved=solves.done,
        planned=solves.planned,
    )
    if (values := neutral.objectives) is None:
        return hedge
    joint = found["joint"].get(1 if odds.weight else 0)
    reached = (odds.mean(values), joint.bound if joint else None)
    vss, evpi = _gain(odds, _reach(odds, of_mean), reached), _gain(odds, reached, _reach(odds, own))
    notes = (*hedge.notes, *_why_no_vss(solves, of_mean))
    return replace(hedge, vss=vss[0], vss_bracket=vss[1], evpi=evpi[0], evpi_bracket=evpi[1], notes=notes)


def _joint_plan(solves: Solves, number: int, name: str) -> Plan:
    joint, again = solves.found["joint"].get(number), solves.found[f"again {number}"]
    if not isinstance(joint, Together):
        return Plan(name, (None,) * len(solves.cases))
    outcomes = [solves.better(each, again.get(at)) for at, each in enumerate(solves.outcomes_of(joint))]
    return Plan(name, tuple(with_largest_sizes(outcomes) if again else outcomes))


def _best_of(odds: Odds, plan: Plan, *others: Plan) -> Plan:
    sign = 1 if odds.maximize else -1
    for other in others:
        mine, theirs = plan.objectives, other.objectives
        if theirs and (
            not mine or sign * (odds.measure(theirs) - odds.measure(mine)) > 1e-9 * max(map(abs, mine))
        ):
            plan = replace(other, name=plan.name)
    return plan


def _own(solves: Solves, index: int, plans: Sequence[Plan]) -> Result | None:
    own = solves.found["own"].get(index)
    for result in (plan.outcomes[index] for plan in plans):
        if own is not None and result is not None and own.status == "feasible":
            own = solves.better(own, replace(result, bound=None))
    return own


def _result(solves: Solves, hedged: Plan) -> Result:
    joint, odds = solves.found["joint"].get(0) or Result("no_solution"), solves.odds
    if (values := hedged.objectives) is None:
        return Result(joint.status, growing=joint.growing, notes=(*joint.notes, *solves.notes))
    proof = solves.judged(Result("feasible", odds.measure(values)), joint.bound)
    is_proved = "optimal" in (joint.status, proof.status)
    return replace(
        expected(with_largest_sizes([each for each in hedged.outcomes if each]), odds.probabilities),
        status="optimal" if is_proved else "feasible",
        # With a weight on the worst outcomes, the solver's bound is not one on the expectation.
        bound=None if odds.weight else joint.bound,
        gap=joint.gap if joint.status == "optimal" and proof.status != "optimal" else proof.gap,
        nodes=joint.nodes,
        solved_by=joint.solved_by,
        notes=(*joint.notes, *solves.notes),
    )


def _reach(odds: Odds, plan: Plan) -> tuple[float, float | None] | None:
    """The expectation that was reached, and the bound on it."""
    if (values := plan.objectives) is None:
        return None
    bounds = [each.bound for each in plan.outcomes if each is not None and each.bound is not None]
    return odds.mean(values), odds.mean(bounds) if len(bounds) == len(values) else None


def _gain(
    odds: Odds, worse: tuple[float, float | None] | None, better: tuple[float, float | None] | None
) -> tuple[float | None, Bracket | None]:
    if worse is None or better is None:
        return None, None
    sign, noise = 1 if odds.maximize else -1, 1e-9 * max(abs(worse[0]), abs(better[0]))

    def between(low: float | None, high: float | None, otherwise: float) -> float:
        gain = otherwise if low is None or high is None else sign * (high - low)
        return gain if gain > noise else 0.0

    gain = between(worse[0], better[0], 0.0)
    return gain, (
        min(gain, between(worse[1], better[0], 0.0)),
        max(gain, between(worse[0], better[1], math.inf)),
    )


def _why_no_vss(solves: Solves, of_mean: Plan) -> list[str]:
    mean = solves.found["mean"].get(0)
    if mean is not None and mean.status in ("infeasible", "unbounded"):
        return [f"With each number at its mean, the design is {mean.status}, so there is no VSS."]
    pairs = zip(solves.cases, of_mean.outcomes, strict=True)
    names = [case.name for case, each in pairs if each is not None and each.status == "infeasible"]
    if len(names) > _MOST_NAMED:
        names = [f"{len(names)} of the {len(solves.cases)} scenarios"]
    return (
        [f"The design for the mean cannot cope with {listed(names)}, so the VSS has no limit."]
        if names
        else []
    )


def _wins(solves: Solves, own: Plan) -> tuple[Win, ...]:
    won = defaultdict(list)
    for index, (case, result) in enumerate(zip(solves.cases, own.outcomes, strict=True)):
        if result is not None and result.has_design:
            won[structure(case.design, result)].append(index)
    name, odds = namer(solves.design), solves.odds.probabilities
    wins = (
        Win(
            tuple(sorted(map(dotted, taken))),
            name.of_design(taken, won),
            math.fsum(odds[at] for at in where),
            tuple(where),
        )
        for taken, where in won.items()
    )
    return tuple(sorted(wins, key=lambda each: -each.share))

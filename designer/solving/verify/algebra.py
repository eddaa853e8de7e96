"""Variables and equations."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from designer.design.arithmetic import calculate
from designer.design.fields import at
from designer.design.hierarchy import top_options
from designer.design.over_time import is_timed, lag
from designer.design.own_names import is_of_own_run, own_names
from designer.design.parser import ExpressionError, parse_equation
from designer.design.problems import Path
from designer.design.schema import Variable
from designer.design.syntax import (
    OVER_TIME,
    Assign,
    Expression,
    If,
    Logic,
    Name,
    Number,
    Proposition,
    Relation,
    Statement,
)
from designer.solving.verify import capital, impacts
from designer.solving.verify.audit import Audit, Run, slack
from designer.solving.verify.mixtures import parts_of, shared_out


def check(audit: Audit) -> None:
    design = audit.design
    for name, variable in design.variables.items():
        _check_variable(audit, ("variables", name), name, variable, audit.result.variables[name])
    for run in audit.runs:
        for name, variable in run.built.variables.items():
            what = f"{run.process}'s {name}{audit.when(run.point)}"
            _check_variable(audit, run.built.origins["variables", name], what, variable, run.variables[name])
        for path, text in run.built.equations:
            _check_equation(Values(audit, run.point, run), path, text)
    owners: list[tuple[Path, tuple[str, ...]]] = [((), design.equations)]
    owners += [
        (path, option.equations) for decision, path, option in top_options(design) if decision in audit.taken
    ]
    for path, equations in owners:
        for index, text in enumerate(equations):
            timed = is_timed(design, *parse_equation(text))
            for point in audit.timeline.points if timed else [0]:
                _check_equation(Values(audit, point), (*path, "equations", index), text)


def _check_variable(audit: Audit, path: Path, what: str, variable: Variable, value: float) -> None:
    audit.within(path, what, value, variable.min, variable.max)
    if variable.integer and value != round(value):
        audit.fail((*path, "integer"), f"{what} is {value:g}, which is not whole")


def _check_equation(values: "Values", path: Path, text: str) -> None:
    if values.point < lag(*parse_equation(text)):
        return
    for end in values.after(parse_equation(text)):
        if all(
            abs(values.of(Name((name,))) - value) <= slack(value, end.size)
            for name, value in end.known.items()
        ):
            return
    values.audit.fail(path, f"The equation '{text.strip()}' does not hold{values.audit.when(values.point)}")


def _sensitivity(operator: str, values: list[float], sizes: list[float]) -> float:
    """The size to which a result's error is proportional, where its arguments' errors are to `sizes`."""
    match operator:
        case "+" | "neg" | "abs":
            return max(sizes)
        case "min" | "max":
            return sizes[values.index(calculate(operator, *values))]
        case "*":
            return max(size * abs(math.prod(values[:at] + values[at + 1 :])) for at, size in enumerate(sizes))
        case "/":
            return sizes[0] / abs(values[1])
        case "ln" | "log10":
            return sizes[0] / values[0]
        case "^" if values[1] >= 1:
            return sizes[0] * max(abs(values[0]), slack(sizes[0])) ** (values[1] - 1)
    return 0.0


@dataclass(frozen=True)
class Values:
    """The numbers that names stand for at one time. `size` is the largest that went into an assignment."""

    audit: Audit
    point: int = 0
    run: Run | None = None
    known: Mapping[str, float] = field(default_factory=dict)
    size: float = 0.0
    # Within `previous` and `total`, a process's own names are of all that it runs at that time.
    looks_away: bool = False

    def of(self, expression: Expression) -> float:
        return self._sized(expression)[0]

    def _sized(self, expression: Expression) -> tuple[float, float]:
        """The value, and the largest term of it, to which rounding errors are proportional."""
        if isinstance(expression, Name) and self._is_impact(expression.parts):
            return impacts.total_of(self.audit, expression.parts[0])
        if isinstance(expression, Number | Name):
            value = expression.value if isinstance(expression, Number) else self._named(expression.parts)
            return value, abs(value)
        if expression.operator in OVER_TIME:
            [term] = expression.arguments
            points = (
                [self.point - 1]
                if expression.operator == "previous"
                else self.audit.timeline.points[lag(term) :]
            )
            terms = [replace(self, point=point, looks_away=True)._sized(term) for point in points]
            return math.fsum(value for value, _ in terms), max((size for _, size in terms), default=0.0)
        values, sizes = map(list, zip(*map(self._sized, expression.arguments), strict=True))
        operator = expression.operator
        if operator in ("sqrt", "^") and -slack(sizes[0]) < values[0] < 0:
            values[0] = 0.0
        value = calculate(operator, *values)
        return value, max(abs(value), _sensitivity(operator, values, sizes))

    def _is_impact(self, parts: tuple[str, ...]) -> bool:
        return len(parts) == 1 and parts[0] in self.audit.design.impacts and not self._is_own(parts)

    def _is_own(self, parts: tuple[str, ...]) -> bool:
        return self.run is not None and is_of_own_run(self.audit.design, self.run.process, parts)

    def _of_run(self, run: Run, parts: tuple[str, ...]) -> float:
        match parts:
            case (name,):
                return run.flow if name == "flow" else run.variables.get(name, 0.0)
            case ("extent", reaction):
                return run.extents.get(reaction, 0.0)
            case ("in", material, component):
                return parts_of(self.audit, material, run.point, run.inputs.get(material, 0.0)).get(
                    component, 0.0
                )
            case ("out", material, component):
                return run.components.get(material, {}).get(component, 0.0)
        return (run.inputs if parts[0] == "in" else run.outputs).get(parts[1], 0.0)

    def _of_material(self, name: str, kind: str, part: str | None = None) -> float:
        flows, buy = self.audit.result.materials[name], self.audit.design.materials[name].buy
        if kind == "quality":
            return flows.quality[str(part)][self.point]
        amount = 1.0 if kind == "share" else getattr(flows, kind)[self.point]
        if part is None:
            return amount
        if kind == "bought":
            return shared_out(buy.composition if buy else {}, amount).get(part, 0.0)
        return parts_of(self.audit, name, self.point, amount).get(part, 0.0)

    def _named(self, parts: tuple[str, ...]) -> float:
        design, result, (first, *rest) = self.audit.design, self.audit.result, parts
        if self.run is not None and self._is_own(parts):
            if self.looks_away:
                return self._of_process(self.run.process, parts)
            return self.known[first] if first in self.known and not rest else self._of_run(self.run, parts)
        if not rest:
            for names in (self.known, result.variables, design.parameters):
                if first in names:
                    return at(names[first], self.point)
            return math.fsum(self.audit.once(capital.investments).values())
        if first in design.materials:
            return self._of_material(first, *rest)
        if rest == ["size"] and "size" not in own_names(design, first):
            return result.sizes.get(first, 0.0)
        return self._of_process(first, tuple(rest))

    def _of_process(self, name: str, parts: tuple[str, ...]) -> float:
        runs = self.audit.runs_at.get((name, self.point), ())
        return sum(self._of_run(run, parts) for run in runs if not run.is_past)

    def after(self, statements: Iterable[Statement]) -> list["Values"]:
        """Every way of getting through the statements. On a condition's boundary there are two."""
        states = [self]
        for statement in statements:
            reached = [end for state in states for end in state._through(statement)]
            states = list({tuple(sorted(state.known.items())): state for state in reached}.values())
        return states

    def _through(self, statement: Statement) -> list["Values"]:
        try:
            if isinstance(statement, Assign):
                value, size = self._sized(statement.value)
                return [
                    replace(
                        self,
                        known={**self.known, statement.target.parts[0]: value},
                        size=max(size, self.size),
                    )
                ]
            if isinstance(statement, If):
                branches = ((True, statement.then), (False, statement.otherwise))
                return [
                    end
                    for holds, body in branches
                    if self._can(statement.condition, holds)
                    for end in self.after(body)
                ]
            return [self] if self._can(statement, True) else []
        except ExpressionError:
            return []

    def _can(self, condition: Proposition, hold: bool) -> bool:
        """Whether the condition can count as holding, or as failing."""
        if isinstance(condition, Logic):
            if condition.operator == "not":
                return self._can(condition.arguments[0], not hold)
            combine = all if (condition.operator == "and") == hold else any
            return combine(self._can(part, hold) for part in condition.arguments)
        assert isinstance(condition, Relation)
        excesses = []
        for left, relation, right in condition.links():
            try:
                (first, first_size), (second, second_size) = self._sized(left), self._sized(right)
            except ExpressionError:
                return False
            excess = {"<=": first - second, ">=": second - first, "=": abs(first - second)}[relation]
            excesses.append((excess, slack(first_size, second_size)))
        if hold:
            return all(excess <= allowed for excess, allowed in excesses)
        return any(excess >= -allowed for excess, allowed in excesses)

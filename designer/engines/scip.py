"""Nonlinear programs, solved globally by SCIP's spatial branch and bound."""

import math
from typing import Any

import pyscipopt as scip

from designer.program.conditioning import at_most_huge, loadable
from designer.program.formula import ARITHMETIC, as_expression
from designer.program.model import Program
from designer.program.outcome import Control, Outcome

_RUNAWAY = 1e15
_FEW_INTEGERS = 100
_SUBPROBLEMS = ("heuristics/rins/freq", "heuristics/rens/freq")
_EVENTS = scip.SCIP_EVENTTYPE


def load(program: Program) -> tuple[Any, list[Any]]:
    model = scip.Model()
    model.hideOutput()
    variables = [
        model.addVar("", "I" if integer else "C", _finite(at_most_huge(low)), _finite(-at_most_huge(-high)))
        for low, high, integer in zip(program.lower, program.upper, program.integer, strict=True)
    ]
    for row in (loadable(row, program) for row in program.rows):
        if row.lower == -math.inf and row.upper == math.inf:
            continue
        body = scip.quicksum(weight * variables[column] for column, weight in row.linear.items())
        if row.formula is not None:
            body = body + as_expression(row.formula, variables, _OPERATIONS)
        model.addCons(scip.ExprCons(body, _finite(row.lower), _finite(row.upper)))
    objective = scip.quicksum(weight * variables[column] for column, weight in program.objective.items())
    model.setObjective(objective + program.offset, "maximize" if program.maximize else "minimize")
    return model, variables


def _finite(bound: float) -> float | None:
    return bound if math.isfinite(bound) else None


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, int | float):
        # Left to itself, pyscipopt multiplies whole powers out, which hides their convexity.
        return scip.scip.buildGenExprObj(base) ** exponent
    return scip.exp(exponent * (math.log(base) if isinstance(base, int | float) else scip.log(base)))


_FUNCTIONS = {"exp": scip.exp, "ln": scip.log, "sqrt": scip.sqrt}
_OPERATIONS = ARITHMETIC | _FUNCTIONS | {"+": lambda first, *rest: sum(rest, first), "^": _power}


def solve(program: Program, control: Control) -> Outcome:
    model, variables = load(program)
    model.setParams(
        {
            "limits/time": min(max(control.seconds_left(), 1e-3), 1e20),
            "limits/gap": control.gap,
            "limits/absgap": 1e-7,
            "randomization/randomseedshift": control.seed,
            "misc/catchctrlc": False,
            # These have called feasible models infeasible, as by moving a logarithm's argument to 0.
            "misc/allowstrongdualreds": False,
            # Made from steep tangents, these cuts can remove the optimum.
            "separating/gomory/freq": -1,
            "separating/aggregation/freq": -1,
            # On pooling problems this takes long, and finds nothing.
            "heuristics/mpec/freq": -1,
            # With few whole numbers to fix, these only solve much the same problem again.
            **(dict.fromkeys(_SUBPROBLEMS, -1) if sum(program.integer) <= _FEW_INTEGERS else {}),
            **control.options.get("scip", {}),
        }
    )
    if control.cutoff is not None:
        model.setObjlimit(control.cutoff)
    if control.start is not None:
        start = model.createSol() if len(control.start) == len(variables) else model.createPartialSol()
        for variable, value in zip(variables, control.start, strict=False):
            model.setSolVal(start, variable, value)
        model.addSol(start)
    _watch(model, variables, control)
    try:
        model.optimizeNogil()
    except Exception as error:  # pyscipopt raises a bare Exception on numerical trouble
        return Outcome("no_solution", notes=(f"The solver gave up ({error}).",))
    return _outcome(model, variables).against(control.cutoff, program.maximize)


def _best(model: Any, variables: list[Any]) -> list[float]:
    solution = model.getBestSol()
    return [model.getSolVal(solution, variable) for variable in variables]


def _watch(model: Any, variables: list[Any], control: Control) -> None:
    def on_event(_: Any, event: Any) -> None:
        if event.getType() == _EVENTS.BESTSOLFOUND:
            control.on_solution(_best(model, variables))
        elif model.getStage() == scip.SCIP_STAGE.SOLVING and abs(bound := model.getDualbound()) < _RUNAWAY:
            control.on_bound(bound)
        if control.stop_requested():
            model.interruptSolve()

    events = [_EVENTS.BESTSOLFOUND, _EVENTS.NODESOLVED, _EVENTS.LPSOLVED, _EVENTS.PRESOLVEROUND]
    model.attachEventHandlerCallback(on_event, events)
    if control.best_elsewhere is not Control.best_elsewhere:
        timing = scip.SCIP_HEURTIMING.BEFORENODE | scip.SCIP_HEURTIMING.DURINGLPLOOP
        model.includeHeur(_FromElsewhere(variables, control), "elsewhere", "", "E", timingmask=timing)


class _FromElsewhere(scip.Heur):
    """Hands SCIP the points of another search, which it checks as it does its own."""

    def __init__(self, variables: list[Any], control: Control) -> None:
        self._variables, self._control = variables, control
        self._given: list[float] | None = None

    def heurexec(self, *_: Any) -> dict[str, Any]:
        if (values := self._control.best_elsewhere()) is None or values is self._given:
            return {"result": scip.SCIP_RESULT.DIDNOTRUN}
        self._given, point = values, self.model.createOrigSol(self)
        for variable, value in zip(self._variables, values, strict=True):
            self.model.setSolVal(point, variable, value)
        is_taken = self.model.trySol(point, printreason=False)
        return {"result": scip.SCIP_RESULT.FOUNDSOL if is_taken else scip.SCIP_RESULT.DIDNOTFIND}


def _outcome(model: Any, variables: list[Any]) -> Outcome:
    status, nodes = model.getStatus(), model.getNTotalNodes()
    if status == "infeasible":
        return Outcome("infeasible", nodes=nodes)
    if status in ("unbounded", "inforunbd"):
        return Outcome("unbounded")
    bound = model.getDualbound() if abs(model.getDualbound()) < _RUNAWAY else None
    if not model.getNSols():
        return Outcome("no_solution", bound=bound, nodes=nodes)
    objective = model.getSolObjVal(model.getBestSol())
    if abs(objective) >= _RUNAWAY:
        return Outcome("unbounded")
    proved = status in ("optimal", "gaplimit")
    return Outcome("optimal" if proved else "feasible", _best(model, variables), objective, bound, nodes)

"""Linear programs, with or without integers, straight to HiGHS's matrix."""

import math
from typing import Any

import highspy
import numpy as np

from designer.program.conditioning import at_most_huge, loadable
from designer.program.model import Linear, Program, Unsuitable
from designer.program.outcome import Control, Outcome

_STATUS = highspy.HighsModelStatus
_MOST_ROWS_FOR_SIMPLEX = 10_000


def load(program: Program) -> Any:
    model = highspy.HighsLp()
    rows = [loadable(row, program) for row in program.rows]
    model.num_col_, model.num_row_ = len(program.names), len(rows)
    model.col_cost_ = _dense(program.objective, len(program.names))
    model.offset_ = program.offset
    model.sense_ = highspy.ObjSense.kMaximize if program.maximize else highspy.ObjSense.kMinimize
    model.col_lower_ = list(map(at_most_huge, program.lower))
    model.col_upper_ = [-at_most_huge(-high) for high in program.upper]
    model.row_lower_, model.row_upper_ = [row.lower for row in rows], [row.upper for row in rows]
    model.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    model.a_matrix_.start_ = np.cumsum([0, *(len(row.linear) for row in rows)])
    model.a_matrix_.index_ = [column for row in rows for column in row.linear]
    model.a_matrix_.value_ = [weight for row in rows for weight in row.linear.values()]
    if program.has_open_integers:
        kinds = (highspy.HighsVarType.kContinuous, highspy.HighsVarType.kInteger)
        model.integrality_ = [kinds[integer] for integer in program.integer]
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    # Not `threads`: HiGHS refuses to run if other code in this process has used another number of them.
    highs.setOptionValue("parallel", "off")
    highs.setOptionValue("infinite_cost", math.inf)
    if highs.passModel(model) == highspy.HighsStatus.kError:
        raise Unsuitable("The solver refused the model: a number in it is too large, or has no value.")
    return highs


def _dense(linear: Linear, length: int) -> Any:
    dense = np.zeros(length)
    dense[list(linear)] = list(linear.values())
    return dense


def solve(program: Program, control: Control) -> Outcome:
    highs = load(program)
    options = {
        "time_limit": max(control.seconds_left(), 1e-3),
        "mip_rel_gap": control.gap,
        "random_seed": control.seed,
        **control.options.get("highs", {}),
    }
    has_integers = program.has_open_integers
    if not has_integers and len(program.rows) > _MOST_ROWS_FOR_SIMPLEX:
        options = {"solver": "ipx", **options}
        highs.cbIpmInterrupt.subscribe(lambda event: control.stop_requested() and event.interrupt())
    if has_integers:
        if control.cutoff is not None:
            # HiGHS takes this bound as if it were minimising.
            options["objective_bound"] = -control.cutoff if program.maximize else control.cutoff
        if control.start is not None:
            start = control.start
            highs.setSolution(len(start), np.arange(len(start), dtype=np.int32), np.array(start, dtype=float))
        _watch(highs, control)
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.run()
    return _outcome(highs, has_integers).against(control.cutoff, program.maximize)


def _watch(highs: Any, control: Control) -> None:
    given = control.start

    def on_request(event: Any) -> None:
        nonlocal given
        if (values := control.best_elsewhere()) is not None and values is not given:
            given = values
            event.data_in.setSolution(np.array(values))

    def on_interrupt(event: Any) -> None:
        if math.isfinite(event.data_out.mip_dual_bound):
            control.on_bound(event.data_out.mip_dual_bound)
        if control.stop_requested():
            event.interrupt()

    highs.cbMipImprovingSolution.subscribe(
        lambda event: control.on_solution(event.data_out.mip_solution.tolist())
    )
    highs.cbMipInterrupt.subscribe(on_interrupt)
    highs.cbMipUserSolution.subscribe(on_request)


def _outcome(highs: Any, has_integers: bool) -> Outcome:
    status, info = highs.getModelStatus(), highs.getInfo()
    nodes = max(0, info.mip_node_count) if has_integers else 0
    if status in (_STATUS.kInfeasible, _STATUS.kObjectiveBound):
        return Outcome("infeasible", nodes=nodes)
    if status in (_STATUS.kUnbounded, _STATUS.kUnboundedOrInfeasible):
        return Outcome("unbounded")
    proved = status == _STATUS.kOptimal
    objective = info.objective_function_value
    searched = status in (_STATUS.kOptimal, _STATUS.kTimeLimit, _STATUS.kInterrupt, _STATUS.kSolutionLimit)
    if has_integers:
        bound = info.mip_dual_bound if searched and math.isfinite(info.mip_dual_bound) else None
    else:
        bound = objective if proved else None
    if not proved and info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Outcome("no_solution", bound=bound, nodes=nodes)
    solution = highs.getSolution()
    duals = solution.col_dual if proved and not has_integers else None
    return Outcome("optimal" if proved else "feasible", solution.col_value, objective, bound, nodes, duals)


class RepeatedLP:
    """The linear relaxation of one program, solved again and again from its last basis."""

    def __init__(self, program: Program) -> None:
        self._program = program
        self._highs = load(program.relaxed())

    def set_bounds(self, column: int, lower: float, upper: float) -> None:
        self._highs.changeColBounds(column, lower, upper)

    def row_duals(self) -> list[float]:
        return self._highs.getSolution().row_dual

    def solve(self, seconds: float = math.inf) -> Outcome:
        self._highs.setOptionValue("time_limit", self._highs.getRunTime() + max(seconds, 1e-3))
        self._highs.run()
        if self._highs.getModelStatus() not in (_STATUS.kOptimal, _STATUS.kInfeasible, _STATUS.kUnbounded):
            self._highs.clearSolver()
            self._highs.setOptionValue("presolve", "off")
            self._highs.run()
        return _outcome(self._highs, has_integers=False)

    def optimise(self, objective: Linear, maximize: bool) -> Outcome:
        count = len(self._program.names)
        self._highs.changeColsCost(count, np.arange(count, dtype=np.int32), _dense(objective, count))
        self._highs.changeObjectiveOffset(0.0)
        self._highs.changeObjectiveSense(
            highspy.ObjSense.kMaximize if maximize else highspy.ObjSense.kMinimize
        )
        return self.solve()

"""The command line of a textbook model: in HiGHS if it is linear, and else in SCIP."""

import json
import math
import sys
import tempfile
from collections.abc import Callable
from fractions import Fraction
from pathlib import Path
from typing import Any

import highspy
import yaml


def solve_in_highs(model_of: Callable[[dict[str, Any]], Any]) -> None:
    file, seconds, seed = sys.argv[1:]
    model, highs = model_of(_data(file)), highspy.Highs()
    highs.silent()
    with tempfile.TemporaryDirectory() as folder:
        model.write(written := str(Path(folder, "model.lp")))
        highs.readModel(written)
    highs.setOptionValue("time_limit", float(seconds))
    highs.setOptionValue("random_seed", int(seed))
    highs.cbMipImprovingSolution.subscribe(
        lambda event: print("objective", event.data_out.objective_function_value, file=sys.stderr, flush=True)
    )
    highs.run()
    info, is_proved = highs.getInfo(), highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    figures = {"objective": info.objective_function_value, "bound": info.mip_dual_bound, "gap": info.mip_gap}
    _report(is_proved, figures)


def solve_in_scip(model_of: Callable[[dict[str, Any]], Any]) -> None:
    import pyscipopt

    file, seconds, seed = sys.argv[1:]
    model, scip = model_of(_data(file)), pyscipopt.Model()
    scip.hideOutput()
    with tempfile.TemporaryDirectory() as folder:
        model.write(written := str(Path(folder, "model.nl")))
        scip.readProblem(written)
    scip.setParams(
        {"limits/time": float(seconds), "limits/gap": 1e-4, "randomization/randomseedshift": int(seed)}
    )
    scip.attachEventHandlerCallback(
        lambda *_: print("objective", scip.getSolObjVal(scip.getBestSol()), file=sys.stderr, flush=True),
        [pyscipopt.SCIP_EVENTTYPE.BESTSOLFOUND],
    )
    scip.optimize()
    objective, bound = scip.getObjVal() if scip.getNSols() else math.inf, scip.getDualbound()
    figures = {
        "objective": objective,
        "bound": bound,
        "gap": abs(objective - bound) / (abs(objective) or math.nan),
    }
    _report(scip.getStatus() in ("optimal", "gaplimit"), figures)


def _data(file: str) -> dict[str, Any]:
    return yaml.load(Path(file).read_text(), yaml.CSafeLoader)


def number(written: float | str) -> float:
    return float(Fraction(written))


def _report(is_proved: bool, figures: dict[str, float]) -> None:
    answer = {name: value if math.isfinite(value) else None for name, value in figures.items()}
    print(json.dumps({"status": "optimal" if is_proved else "unproved", **answer}))

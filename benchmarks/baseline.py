"""The baseline: the same GDP with no added rows, through one of Pyomo's own transformations to HiGHS.

python -m benchmarks.baseline FILE gdp.hull SECONDS GAP
"""

import json
import sys
import time

import highspy
from pyomo.environ import SolverFactory, TransformationFactory

import designer


def main(file: str, transformation: str, seconds: float, gap: float) -> None:
    started = time.monotonic()
    model = designer.build_model(designer.load(file))
    TransformationFactory(transformation).apply_to(model)
    # Deriving bounds may have started HiGHS's threads, and it then refuses to run with another number.
    highspy.Highs.resetGlobalScheduler(True)
    solver = SolverFactory("appsi_highs")
    solver.set_instance(model)
    to_solver = time.monotonic() - started
    options = {"time_limit": max(1.0, seconds - to_solver), "mip_rel_gap": gap, "threads": 1}
    outcome = solver.solve(model, load_solutions=False, options=options)
    proved = str(outcome.solver.termination_condition) == "optimal"
    ends = [outcome.problem.lower_bound, outcome.problem.upper_bound]
    print(
        json.dumps({"status": "optimal" if proved else "unproved", "between": ends, "to_solver": to_solver})
    )


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]), float(sys.argv[4]))

"""The baseline: the same GDP with no added rows, through one of Pyomo's own transformations to HiGHS.

python -m benchmarks.baseline FILE gdp.hull SECONDS
"""

import json
import sys
import time

from pyomo.environ import SolverFactory, TransformationFactory

import designer


def main(file: str, transformation: str, seconds: float) -> None:
    started = time.monotonic()
    model = designer.build_model(designer.load(file))
    TransformationFactory(transformation).apply_to(model)
    transformed = time.monotonic() - started
    options = {"time_limit": max(1.0, seconds - transformed), "mip_rel_gap": 1e-4, "threads": 1}
    outcome = SolverFactory("appsi_highs").solve(model, load_solutions=False, options=options)
    proved = str(outcome.solver.termination_condition) == "optimal"
    ends = sorted([outcome.problem.lower_bound, outcome.problem.upper_bound])
    answer = {"status": "optimal" if proved else "unproved", "between": ends, "to_solver": transformed}
    print(json.dumps(answer))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2], float(sys.argv[3]))

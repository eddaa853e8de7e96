"""For a flowsheet that is all its own equations: its GDP, through Pyomo's big-M."""

from typing import Any

import pyomo.environ as pyo

import designer
from benchmarks.textbook.running import solve_in_scip
from designer.design.document import from_data


def model_of(data: dict[str, Any]) -> Any:
    model = designer.build_model(from_data(data))
    pyo.TransformationFactory("gdp.bigm").apply_to(model)
    return model


if __name__ == "__main__":
    solve_in_scip(model_of)

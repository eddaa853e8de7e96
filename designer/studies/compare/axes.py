"""What a relaxation can be projected on: variables, and flows totalled over time."""

from typing import Any

from designer.builder.scope import is_constant
from designer.design.messages import did_you_mean
from designer.design.problems import DesignError
from designer.program.model import Linear
from designer.solving.prepare import Prepared


def _quantities(prepared: Prepared) -> dict[str, list[Any]]:
    model = prepared.model
    found: dict[str, list[Any]] = {name: [variable] for name, variable in model.variables.items()}
    for run in model.runs:
        found.setdefault(f"{run.process}.flow", []).append(run.flow)
    for name, flows in model.materials.items():
        for word, amounts in (("bought", flows.bought), ("sold", flows.sold)):
            if variables := [amount for amount in amounts if not is_constant(amount)]:
                found[f"{name}.{word}"] = variables
    return found


def axis_names(prepared: Prepared) -> list[str]:
    return list(_quantities(prepared))


def axes_of(prepared: Prepared, names: tuple[str, ...]) -> list[Linear]:
    quantities, axes = _quantities(prepared), []
    for name in names:
        if (variables := quantities.get(name) or quantities.get(name.replace("`", ""))) is None:
            advice = did_you_mean(name, quantities) or " Name a variable, or a flow such as P.flow or A.sold."
            raise DesignError(f"There is nothing called '{name}' to project on.{advice}")
        axes.append({prepared.reader.column(variable): 1.0 for variable in variables})
    return axes

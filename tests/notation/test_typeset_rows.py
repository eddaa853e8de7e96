"""The typeset rows are the model that is solved: they hold at its answers, and give their objective."""

from dataclasses import replace
from pathlib import Path

import pytest

from designer.builder import model as builder
from designer.design.document import from_data
from designer.design.file import load
from designer.exchange.latex import to_latex
from designer.notation.model import typeset
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from tests.notation.reading import Reader
from tests.solving.random_schedules import random_schedule
from tests.solving.solved import design_of

ROOT = Path(__file__).parents[2]
FILES = [
    *(f"tests/design/released/format-1-{kind}" for kind in ("steady", "planning", "schedule")),
    *(f"tests/design/released/format-2-capital-{kind}" for kind in ("planning", "schedule")),
    "examples/hydrogen",
    *(f"examples/{name}" for name in ("reactor-separator", "process-selection")),
]
SHARED_UNITS = """
time: {horizon: 8/6, step: 1/6}
goal: {maximize: profit - makespan}
materials:
  A: {buy: {price: 1}}
  B: {storage: {size: 12, initial: 4, shortfall: 2, holding: 0.01}}
  C: {sell: {price: 5}, orders: [{amount: 3, due: 1}], storage: {}}
utilities: {Power: {limit: 9, price: [1, 2, 3, 1, 1, 1, 2, 1, 1]}}
equipment:
  R: {count: {max: 2}, size: 10, cleaning: 1/6, cost: {per_unit: 1}, downtime: [{start: 0, end: 1/6}]}
  S: {count: 2, size: {max: 5}, cost: {per_size: 0.1}}
processes:
  P:
    inputs: {A: 1}
    equipment: R
    choices:
      speed:
        options:
          slow: {duration: 3/6, outputs: {B: {ratio: 1, delay: 2/6}}}
          fast: {duration: 1/6, outputs: {B: 0.8}, uses: {Power: {fixed: 1, per_flow: 0.5}}}
  Q: {inputs: {B: 1}, outputs: {C: 1}, duration: 2/6, equipment: {R: {}, S: {cost: {fixed: 1}}}}
"""
DESIGNS = {
    **{Path(file).name: lambda file=file: load(ROOT / f"{file}.yaml") for file in FILES},
    **{f"random-{seed}": lambda seed=seed: from_data(random_schedule(seed)) for seed in (1, 2, 3)},
    "shared-units": lambda: design_of(SHARED_UNITS),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_the_typeset_rows_hold_at_the_optimum_and_not_beside_it(name):
    design = DESIGNS[name]()
    result = solve_here(design, Settings())
    reader = Reader(design, result, typeset(design))
    assert reader.broken() == []
    assert reader.objective == pytest.approx(result.objective, rel=1e-5, abs=1e-6)

    item = next(each for each, material in design.materials.items() if material.buy)
    flows = result.materials[item]
    more = replace(flows, bought=(*flows.bought[:-1], flows.bought[-1] + 1))
    assert Reader(
        design, replace(result, materials={**result.materials, item: more}), typeset(design)
    ).broken()


def test_a_new_row_of_the_builder_is_typeset_with_no_further_work(monkeypatch):
    def add_rests(model):
        timeline, recent = model.timeline, model.timeline.ledger()
        for run in model.runs:
            if run.built.flow.max == 7:
                recent.add(run.flow, run.point, lasting=3)
        for point in timeline.points:
            key, source = ("P", timeline.times[point]), ("processes", "P")
            wear = model.top.variable("wear", key, source)
            model.top.require("wears", key, source, wear, ">=", sum(recent[point]))

    monkeypatch.setattr(builder, "add_utilities", add_rests)
    design = design_of("""
        time: {periods: 8760}
        materials: {A: {buy: {}}}
        processes: {P: {inputs: {A: 1}, choices: {c: {options: {a: {flow: {max: 7}}, b: {flow: {max: 9}}}}}}}
    """)
    text = "".join(to_latex(design).replace(r"\allowbreak", "").replace(r"\text", "").split())
    # It holds under one of the options only, which the row has to say.
    assert r"{{wear}}_{{P},t}\ge\sum_{t-3<s\let}Y_{{P.c.a}}F_{{P},s}\quad\forall\,t" in text

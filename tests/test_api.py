import re
from pathlib import Path

import pytest
from pyomo.environ import SolverFactory, TransformationFactory, value

import designer

ROOT = Path(__file__).resolve().parents[1]


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text()
    for name in designer.__all__:
        assert callable(getattr(designer, name))
        assert re.search(rf"`{name}\b", manual), name


def test_the_manual_s_example_runs(capsys, monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text(), re.S)[1], {})
    assert capsys.readouterr().out.startswith("optimal 22.83")


@pytest.mark.parametrize("transformation", ["gdp.hull", "gdp.bigm"])
def test_the_built_model_has_no_orphan_options_under_pyomo_s_transformations(transformation):
    design = designer.loads(
        """
        format: 1
        materials: {A: {buy: {price: 1, max: 10}}, B: {sell: {price: 5}}}
        processes:
          P:
            inputs: {A: 1}
            outputs: {B: 1}
            cost: {fixed: 100}
            choices: {t: {options: {x: {}, y: {cost: {fixed: -5}}}}}
        rules: [P.t.x]
        """
    )
    model = designer.build_model(design)
    TransformationFactory(transformation).apply_to(model)
    SolverFactory("appsi_highs").solve(model)
    assert value(model.goal) == pytest.approx(-60)


def test_a_path_may_be_spelled_with_dots():
    design = designer.loads("materials: {A: {}, B: {}}\npipes: [{from: A, to: B}]")
    assert designer.set_value(design, "pipes.0.max", 3).pipes[0].max == 3
    assert list(designer.rename(design, "materials.A", "C").materials) == ["C", "B"]
    assert list(designer.remove(design, "materials.A").materials) == ["B"]
    with pytest.raises(designer.DesignError, match="has no A"):
        designer.remove(design, "A")


def test_the_answer_to_another_design_is_not_exported(tmp_path):
    answer = designer.solve(designer.loads("materials: {A: {buy: {max: 1}, sell: {price: 2}}}"))
    with pytest.raises(designer.DesignError, match="another design"):
        designer.export(designer.loads("materials: {B: {}}"), tmp_path / "a.csv", result=answer)


def test_a_model_with_several_equations_in_a_process_goes_through_pyomos_big_m():
    from pyomo.environ import Constraint, TransformationFactory

    text = "variables: {x: {max: 4}}\nprocesses: {P: {flow: {max: 3}, equations: [x <= 2, x >= flow]}}"
    model = designer.build_model(designer.loads(text))
    TransformationFactory("gdp.bigm").apply_to(model)
    assert len(list(model.component_data_objects(Constraint, active=True))) > 4

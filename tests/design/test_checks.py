import pytest

from designer.design.checks import check, require_solvable
from designer.design.file import load, loads
from designer.design.problems import DesignError, dotted
from designer.resources import EXAMPLES

PLANT = "materials: {A: {buy: {max: 9}}, B: {sell: {price: 2}}}\n"
SCHEDULE = PLANT + "time: {horizon: 4}\nequipment: {R: {size: 5}}\n"


def process(keys, before=PLANT):
    return before + "processes: {P: {inputs: {A: 1}, outputs: {B: 1}, " + keys + "}}\n"


def choice(name, *options):
    return f"{name}: {{options: {{{', '.join(f'o{n}: {{{body}}}' for n, body in enumerate(options))}}}}}"


def errors_of(text):
    with pytest.raises(DesignError) as caught:
        loads(text)
    return caught.value.problems


def test_a_broken_file_gets_all_its_errors_at_once_with_items_and_lines():
    problems = errors_of(
        """\
parameters: {price: 1 / 0, twice: 2 * price}
materials:
  Hot A: {buy: {prise: 1, max: twice}}
  B: {sell: {min: lots}}
  B: {}
processes:
  Reaction 2:
    inputs: {Hot a: 1}
    outputs: {B: -1}
    required: maybe
    flow: {min: 5, max: 2}
pipes:
  - {from: B}
rules: [Reaction 2, B and]
"""
    )
    assert [(problem.line, dotted(problem.path)) for problem in problems] == [
        (1, "parameters.price"),
        (3, "materials.Hot A.buy.prise"),
        (4, "materials.B.sell.min"),
        (5, "materials.B"),
        (8, "processes.Reaction 2.inputs.Hot a"),
        (9, "processes.Reaction 2.outputs.B.ratio"),
        (10, "processes.Reaction 2.required"),
        (11, "processes.Reaction 2.flow.min"),
        (13, "pipes.0.to"),
        (14, "rules.0"),
        (14, "rules.1"),
    ]
    assert problems[1].message == "'prise' is not a key of buy of Hot A. Did you mean 'price'?"
    assert problems[4].message == "Reaction 2 takes 'Hot a', which is not a material. Did you mean 'Hot A'?"


def test_a_misspelt_section_does_not_make_its_names_unknown():
    (problem,) = errors_of(process("flow: 1").replace("materials", "material"))
    assert "Did you mean 'materials'" in problem.message


def test_blockers_come_with_the_errors_of_a_file():
    assert [problem.severity for problem in errors_of(process("duration: 2") + "rules: [Q]")] == [
        "blocker",
        "error",
    ]


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (PLANT + "variables: {A: {}}", "both a material and a variable"),
        ("parameters: {a: b, b: a}", "depends on itself"),
        ("parameters: {demand: 1}\nvariables: {x: {max: demnd}}", "Did you mean 'demand'"),
        ("variables: {x: {max: -1}}", "min is 0 unless"),
        ("variables: {x: {max: .nan}}", "finite number"),
        ("variables: {x: .inf}", "no number lies"),
        ("materials: {A: {buy: {price: .inf}}}", "finite number"),
        ("materials: {A: {buy: {price: true}}}", "a number is needed, not 'true'"),
        ("materials: {A: {buy: {price: [1, .inf]}}}", "finite number"),
        ("materials: {A: {buy: 3}}", "keys such as price"),
        ("materials: {A: {buy: {min: [1, 5], max: 3}}}", "min of 5 is above the max of 3"),
        ("materials: {A: {buy: {quality: {oil: 1}}}}", "not a quality"),
        ("materials: {A: {orders: [{amount: -1}]}}", "0 or more"),
        ("materials: [A, B]", "a name and a colon for each entry"),
        ("qualities: [a, a]", "listed twice"),
        ("time: {periods: 0}", "more than 0"),
        ("time: {periods: 2.5}", "whole number"),
        ("time: {periods: 2, discount: -1}", "rate such as"),
        ("time: {horizon: 5, step: 0}", "more than 0"),
        ("goal: best", "the goal is profit"),
        ("goal: {minimize: cost, maximize: profit}", "either minimize or maximize"),
        (PLANT + "goal: {maximize: B}", "Write B.bought"),
        (PLANT + "pipes: [{from: A, to: A}]", "to itself"),
        (PLANT + "equations: [cost <= 5]", "only the goal"),
        (PLANT + "equations: [flow <= 5]", "outside a process"),
        (PLANT + "equations: [A <= 5]", "Write A.bought"),
        (PLANT + "equations: [A.bought := 5]", "not a variable"),
        (PLANT + "equations: [A.bought < 5]", "write '<='"),
        (process("equations: [in.C = 1]"), "'C', which is not a material"),
        (process("cost: {formula: flw ^ 2}"), "Did you mean 'flow'"),
        (process("equipment: A"), "is a material, not equipment"),
        (process("uses: {Steam: 1}"), "not a utility"),
        (process("duration: 0"), "more than 0"),
        (process("removal: {oil: 85}") + "qualities: [oil]", "fraction from 0 to 1"),
        (process(f"choices: {{{choice('a', 'flow: 1')}, {choice('b', 'flow: 2')}}}"), "both set flow"),
        (process(f"choices: {{{choice('a', '')}}}") + "rules: [P.a]", "is a choice"),
        (process(f"choices: {{{choice('a', '')}}}") + "rules: [o0]", "Did you mean 'P.a.o0'"),
        (process("flow: 1") + "rules: ['exactly(1.5, P)']", "whole number"),
        (process("flow: 1") + "pins: {not P: true}", "one name"),
        (process("flow: 1") + "scenarios: {s: {pins: {Q: true}}}", "not a process"),
        (PLANT + "scenarios: {s: {set: {materials.C.buy.max: 1}}}", "has no materials.C"),
        (PLANT + "scenarios: {s: {set: {materials.A.notes: 1}}}", "not a number"),
        (f"choices: {{{choice('a', 'processes: [P]')}}}", "a.o0 lists 'P', which is not a process"),
        ("equipment: {R: {count: 1.5}}", "whole number"),
        ("equipment: {R: {downtime: [{start: 3, end: 2}]}}", "after its start"),
    ],
)
def test_errors(text, said):
    (problem,) = [problem for problem in errors_of(text) if problem.severity == "error"]
    assert said in problem.message
    assert problem.line is not None


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (process("duration: 1"), "belongs in a schedule"),
        (process("expansion: {max: 1}"), "belongs in a plan"),
        ("equipment: {R: {}}", "belongs in a schedule"),
        ("goal: makespan", "needs a schedule"),
        ("goal: cost\nvariables: {cost: {}}", "{minimize: cost}"),
        ("time: {}", "needs periods"),
        ("time: {periods: 2, horizon: 2}", "both periods and a horizon"),
        ("time: {periods: 2, step: 2}", "time step"),
        ("time: {horizon: 2, discount: 0.1}", "discount"),
        ("time: {horizon: 2}\nqualities: [a]", "not modelled in a schedule"),
        ("materials: {A: {storage: {initial: full}}}", "needs a size"),
        ("materials: {A: {orders: [{amount: 1, due: 1}]}}", "no time"),
        ("time: {periods: 2}\nmaterials: {A: {orders: [{amount: 1, due: 0}]}}", "periods are 1, 2"),
        ("time: {horizon: 2}\nmaterials: {A: {buy: {max: [1, 2]}}}", "3 time points"),
        ("choices: {a: {}}", "no options"),
        (PLANT + "rules: [A.storage]", "no tank"),
        (process("equations: [in.B = 1]"), "does not take B"),
        (process("duration: 1", SCHEDULE), "P has no equipment."),
        (process("equipment: R", SCHEDULE), "P has no duration."),
        (
            process(f"duration: 1, choices: {{{choice('a', 'equipment: R', '')}}}", SCHEDULE),
            "no equipment when P.a.o1 is taken",
        ),
        (
            process(
                f"equipment: {{R: {{duration: 1}}}}, choices: {{{choice('a', '', 'equipment: R')}}}", SCHEDULE
            ),
            "no duration when P.a.o1 is taken",
        ),
        (SCHEDULE + "processes: {P: {duration: 1, equipment: R, inputs: {A: {delay: 1}}}}", "only outputs"),
        ("time: {horizon: 2}\nequipment: {R: {count: {min: 1}}}", "count.max"),
    ],
)
def test_blockers_stop_a_solve_but_not_the_file(text, said):
    with pytest.raises(DesignError) as caught:
        require_solvable(loads(text))
    (problem,) = caught.value.problems
    assert said in problem.message
    assert (problem.severity, bool(problem.line)) == ("blocker", True)


@pytest.mark.parametrize(
    ("text", "path", "said"),
    [
        (PLANT, "materials.B", "Nothing can make B"),
        (process("flow: 1").replace("sell: {price: 2}", ""), "materials.B", "nowhere to go"),
        (process("flow: 1").replace("buy: {max: 9}", ""), "processes.P", "No feed reaches P"),
        (process("flow: 1").replace("buy: {max: 9}", ""), "materials.A", "nothing supplies it"),
        (process("notes: x").replace("max: 9", ""), "processes.P.flow.max", "Fill in its flow.max"),
        (process("flow: 1").replace("{B: 1}", "{B: {}}"), "processes.P.outputs.B", "Nothing sets"),
        (process("duration: 5, equipment: R", SCHEDULE), "processes.P.duration", "longer than the horizon"),
        (process("duration: 1.5, equipment: R", SCHEDULE), "processes.P.duration", "rounded up to 2"),
        (
            f"variables: {{x: {{}}}}\nchoices: {{{choice('a', 'equations: [x <= 1]')}}}",
            "variables.x.max",
            "max",
        ),
    ],
)
def test_warnings(text, path, said):
    design = loads(text)
    require_solvable(design)
    assert any(dotted(problem.path) == path and said in problem.message for problem in check(design))


def test_a_limit_far_along_the_network_is_bound_enough():
    text = """
materials: {A: {buy: {}}, B: {}, C: {}, D: {sell: {max: 4}}}
pipes: [{from: B, to: C}]
processes: {P: {inputs: {A: 1}, outputs: {B: 1}}, Q: {inputs: {C: 1}, outputs: {D: 1}}}
"""
    assert check(loads(text)) == ()
    unlimited = check(loads(text.replace("max: 4", "")))
    assert [problem.path[1] for problem in unlimited] == ["P", "Q"]


def test_many_sibling_choices_are_not_multiplied_out():
    add_ons = ", ".join(choice(f"c{n}", "cost: {fixed: 1}", "") for n in range(60))
    assert check(loads(process(f"duration: 1, equipment: R, choices: {{{add_ons}}}", SCHEDULE))) == ()


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_examples_raise_no_false_alarm(path):
    assert [problem for problem in check(load(path)) if "nowhere to go" not in problem.message] == []

import pytest

import designer
from designer.charts.colours import LIGHT
from designer.charts.heat.grid import grid_scene, has_grid
from designer.design import edits, file
from designer.design.problems import DesignError
from designer.superstructures.catalogue import KINDS, superstructure


def made(kind, settings=None, *tables):
    """The dialog's example, but for what is given."""
    given = {box.label: box.example for box in KINDS[kind].settings} | (settings or {})
    return superstructure(
        kind, given, [*tables, *(table.example for table in KINDS[kind].tables[len(tables) :])]
    )


@pytest.mark.parametrize("kind", KINDS)
def test_each_example_is_an_ordinary_design_that_solves(kind):
    design = file.loads(file.dumps(made(kind)))
    assert designer.check(design) == ()
    assert set(design.layout.items) == {*design.materials, *design.processes, *design.equipment}
    assert designer.solve(design, time_limit=5).has_design


def test_the_best_sequence_is_the_best_of_all_five():
    # Biegler, Grossmann and Westerberg (1997), with the utilities in the cost per amount.
    costs = {
        "A/BCD": (145, 0.42, 0.028),
        "AB/CD": (52, 0.12, 0.042),
        "ABC/D": (76, 0.25, 0.054),
        "A/BC": (125, 0.78, 0.024),
    }
    costs |= {
        "AB/C": (44, 0.11, 0.039),
        "B/CD": (38, 0.14, 0.04),
        "BC/D": (66, 0.21, 0.047),
        "A/B": (112, 0.39, 0.022),
    }
    costs |= {"B/C": (37, 0.08, 0.036), "C/D": (58, 0.19, 0.044)}
    amounts = {"A": 150, "B": 300, "C": 350, "D": 200}

    def cheapest(mixture):
        splits = [(mixture[:cut], mixture[cut:]) for cut in range(1, len(mixture))]
        own = [costs[f"{top}/{bottom}"] for top, bottom in splits]
        fed = sum(map(amounts.get, mixture))
        return min(
            (
                a + (b + 35.3 * c) * fed + sum(map(cheapest, parts))
                for parts, (a, b, c) in zip(splits, own, strict=True)
            ),
            default=0,
        )

    columns = [[name, str(fixed), str(each + 35.3 * duty)] for name, (fixed, each, duty) in costs.items()]
    design = made("splits", {}, [[name, str(amount)] for name, amount in amounts.items()], columns)
    assert len(design.processes) == 10
    assert designer.solve(design).objective == pytest.approx(cheapest("ABCD"))


def test_a_lone_match_has_the_area_of_its_mean_difference():
    streams = [["H", "150", "50", "10", "2"], ["C", "30", "80", "20", "0,5"]]
    design = made("exchangers", {}, streams, [])
    result = designer.solve(design)
    area = 1000 / (0.4 * (70 * 20 * 45) ** (1 / 3))
    assert result.objective == pytest.approx(5000 + 150 * area, rel=1e-4)
    renamed = edits.rename(edits.rename(design, ("materials", "H"), "Flue"), ("processes", "H–C 1"), "E1")
    written = [label.text for label in grid_scene(renamed, designer.solve(renamed), LIGHT).labels]
    assert {"Flue", "150", "50", "30", "80", "1,000 kW", f"area {area:.1f}"} <= set(written)
    assert not has_grid(edits.remove(design, ("variables", "H after 1")))


@pytest.mark.parametrize(
    "route",
    [
        "Saw 1,5; Big drill 2; Saw 1",
        "Saw (1.5) → Big drill (2) → Saw (1)",
        "Saw: 1.5, Big drill: 2, Saw: 1",
        "Saw 90 min, Big drill 2h, Saw 1 h",
    ],
)
def test_routes_as_people_write_them(route):
    design = made("shop", {}, [["Door", "2", route]])
    assert list(design.processes) == ["Door on Saw", "Door on Big drill", "Door on Saw, visit 2"]
    assert designer.solve(design).objective == pytest.approx(6.5)


def test_a_route_of_numbers_alone():
    assert list(made("shop", {}, [["J", "", "2 1 0 3"]]).processes) == ["J on 2", "J on 0"]


@pytest.mark.parametrize(
    ("kind", "settings", "table", "said"),
    [
        (
            "shop",
            {},
            [["A", "", "Saw 1, Drill"]],
            "row 1 of Products, the step 'Drill' needs a machine and then its time",
        ),
        (
            "shop",
            {},
            [["A", "", "Saw 1"], [], ["A", "", "Saw 2"]],
            "row 3 of Products, 'A' is there for the second time",
        ),
        ("shop", {}, [["A", "1.5", "Saw 1"]], "Batches must be a whole number of 1 or more, not '1.5'"),
        ("shop", {}, [["Saw", "", "Saw 1"]], "both be called 'Saw'"),
        ("shop", {}, [["A", "", "Saw 2 kg"]], "the time on Saw, '2 kg', cannot be converted"),
        ("shop", {}, [], "from 1 to 100 products, not 0"),
        ("splits", {}, [["A", "1", "", "1"], ["B", "1"]], "row 1 of Components, Fixed cost is empty"),
        ("splits", {}, [["A", "1,000", "1", "1"], ["B", "1"]], "'1,000' may mean"),
        ("treatment", {"Contaminants": " "}, [["S", "1"]], "more cells than|Name the contaminants"),
        ("treatment", {}, [["S", "much"]], "Flow must be more than 0, not 'much'"),
        ("exchangers", {}, [["H", "50", "50", "1"]], "From and To are the same"),
        (
            "exchangers",
            {},
            [["H", "90", "50", "1", "2"], ["C", "9", "50", "1"]],
            "row 2 of Streams, Film coefficient is empty",
        ),
        ("exchangers", {"Cost of area": "8 * A"}, [["H", "90", "50", "1"]], "may name only area"),
        ("exchangers", {"Largest area": ""}, [["H", "90", "50", "1"]], "Largest area is empty"),
    ],
)
def test_a_mistake_names_its_row_and_column(kind, settings, table, said):
    with pytest.raises(DesignError, match=said):
        made(kind, settings, table)

from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

from designer.charts.colours import LIGHT, process_colours
from designer.charts.facts import links
from designer.charts.flowsheet import PROCESS, flowsheet_scene
from designer.charts.placing import positions
from designer.charts.routing import Sheet, spanned
from designer.charts.scene.shapes import Box
from designer.charts.svg import flowsheet_svg
from designer.charts.tree import tree_scene
from designer.design import edits
from designer.design.document import from_data
from designer.design.file import load, loads
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here


def texts(svg):
    return [element.text for element in ElementTree.fromstring(svg).findall("{*}text")]


def by_title(shapes):
    return {shape.hint[0]: shape for shape in shapes if shape.hint}


def test_a_rename_or_a_new_process_keeps_the_colours():
    design = load(EXAMPLES / "kondili.yaml")
    colours = list(process_colours(design).values())
    changed, _ = edits.add_item(edits.rename(design, ("processes", "Heating"), "Warming"), "process")
    assert len(set(colours)) == 5
    assert list(process_colours(changed).values())[:5] == colours


def test_streams_are_as_wide_as_their_flow_and_the_unused_fades(solved):
    design, result = solved("reactor-separator")
    scene = flowsheet_scene(design, result, LIGHT)
    streams, items, frames = by_title(scene.lines), by_title(scene.bodies), by_title(scene.frames)
    assert streams["S2 → Product"].width / streams["Feed → R2"].width == pytest.approx(0.95 * 0.98)
    assert streams["Feed → R1"].hint[1] == "Not used"
    assert items["R2"].stroke == process_colours(design)["R2"]
    assert items["R1"].fill == LIGHT.paper
    assert {title for title, frame in frames.items() if not frame.dashed} == {
        "reactor: two_step",
        "separator: column",
    }


def test_items_stand_where_the_user_put_them_and_the_rest_go_below():
    design = loads("format: 1\nmaterials: {A: {}, B: {}, C: {}}\nlayout: {items: {A: {x: 5, y: 700}}}")
    places = positions(design, design.materials, [])
    assert places["A"] == (5, 700)
    assert min(places["B"][1], places["C"][1]) > 750
    assert places["B"] != places["C"]


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
def test_every_example_is_drawn_clearly_without_its_layout(path):
    design = edits.set_value(load(path), ("layout",), None)
    names = [*design.materials, *design.processes, *design.equipment]
    boxes = [Box.at(place, *PROCESS) for place in positions(design, names, links(design, None)).values()]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert texts(flowsheet_svg(design))


@pytest.mark.parametrize(
    "name", ["reactor-separator", "eight-process", "expansion-planning", "workshop", "dairy", "kondili"]
)
def test_labels_do_not_overlap(solved, name):
    for draw in (flowsheet_scene, tree_scene):
        labels = draw(*solved(name), LIGHT).labels
        assert [(a.text, b.text) for a, b in combinations(labels, 2) if a.box.overlaps(b.box)] == []


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.yaml")), ids=lambda path: path.stem)
@pytest.mark.parametrize("has_layout", [True, False])
def test_no_line_runs_behind_a_box(path, has_layout):
    design = load(path) if has_layout else edits.set_value(load(path), ("layout",), None)
    scene, boxes = flowsheet_scene(design, None, LIGHT), Sheet()
    for name, body in by_title(scene.bodies).items():
        boxes.add(Box.around(Box.at(point, 0, 0) for point in body.points).grown(-1), owner=name)
    assert not {
        (title, name)
        for title, line in by_title(scene.lines).items()
        for piece in pairwise(line.points)
        for _, _, name in boxes.at(spanned(*piece))
    }


def test_the_drawing_has_ranges_choices_and_equipment_and_the_answer_has_what_is_in_force(solved):
    design, result = solved("dairy")
    drawn = flowsheet_scene(design, None, LIGHT)
    written = {label.text for label in drawn.labels}
    assert {"2–4 h", "Culture: Fast | Slow", "0.09", "or 0.11", "final value 2.5 $/kg"} <= written
    assert by_title(drawn.lines)["Make cheese runs on Vat"].dashed
    assert [name for name, body in by_title(drawn.bodies).items() if body.dashed] == ["Past milk"]

    written = set(texts(flowsheet_svg(design, result)))
    assert {"2 h · 10 batches", "Fast", "135 kg", "ratio 0.09", "Amounts are totals over 12 h"} <= written


def test_options_and_concentrations_are_written():
    design = loads("""
        format: 1
        goal: cost
        qualities: [salt]
        materials:
          Brine: {buy: {min: 2, max: 2, quality: {salt: 100}}}
          Water: {sell: {quality_max: {salt: 30}}}
        processes:
          Desalting:
            inputs: {Brine: 1}
            outputs: {Water: 1}
            choices: {kind: {options: {filter: {removal: {salt: 0.1}}, osmosis: {removal: {salt: 0.8}}}}}
    """)
    written = texts(flowsheet_svg(design, solve_here(design)))
    assert {"osmosis", "salt 100", "salt 20"} <= set(written)
    assert "filter" not in written


def test_differences_from_another_answer_are_marked(solved):
    design, best = solved("reactor-separator")
    other = solve_here(edits.set_value(design, ("pins", "S1"), True))
    scene = flowsheet_scene(design, other, LIGHT, against=best)
    marked = {
        label.text: name
        for label in scene.labels
        for name, body in by_title(scene.bodies).items()
        if label.text in ("added", "dropped")
        and Box.around(Box.at(point, 0, 0) for point in body.points).grown(6).holds(label.place)
    }
    assert marked == {"added": "S1", "dropped": "S2"}


def test_the_tree_marks_the_taken_path(solved):
    scene = tree_scene(*solved("reactor-separator"), LIGHT)
    taken = {title for title, shape in by_title(scene.bodies).items() if shape.hint[1] == "Taken"}
    assert taken == {"reactor › two_step", "R2", "reactor › two_step › separator › column", "S2"}


def test_a_design_with_no_plant_shows_its_choices_or_its_algebra():
    assert {"outer", "W2"} <= set(texts(flowsheet_svg(load(EXAMPLES / "nested-boxes.yaml"))))
    assert "if E >= 16 then" in texts(flowsheet_svg(load(EXAMPLES / "power-tariff.yaml")))
    assert texts(flowsheet_svg(loads("format: 1"))) == ["Nothing is drawn yet"]


def test_names_stay_text_in_svg(solved):
    svg = flowsheet_svg(*solved("markup"))
    tags = {element.tag.rpartition("}")[2] for element in ElementTree.fromstring(svg).iter()}
    assert tags == {"svg", "title", "rect", "polygon", "polyline", "text"}
    assert {"<b>A</b>", "$$x$$", 'say "hi" it\'s\ufffd'} <= set(texts(svg))


def test_names_and_captions_give_way_on_a_tight_layout():
    trade = {"buy": {"price": 1, "max": 1234.5}, "sell": {"price": 2}}
    places = {"A material with a long name": (0, 0), "Another long name": (70, 0), "Below": (0, 80)}
    layout = {"items": {name: {"x": x, "y": y} for name, (x, y) in places.items()}}
    design = from_data({"format": 1, "materials": dict.fromkeys(places, trade), "layout": layout})
    labels = flowsheet_scene(design, solve_here(design), LIGHT).labels
    assert len(labels) > 3
    assert not any(one.box.overlaps(other.box) for one, other in combinations(labels, 2))

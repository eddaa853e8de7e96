import json
import queue
from concurrent.futures import Future

import pytest

from designer.app import commands
from designer.app.conversation import APOLOGY, Conversation
from designer.app.palette import add_from_palette, connect_sharing, palette
from designer.app.wire import encode, patches
from designer.app.workspace import Workspace, same_but_for_layout
from designer.design import edits
from designer.design.document import from_data
from designer.design.edits.placing import with_folded, with_places
from designer.design.problems import DesignError
from designer.solving.jobs import JobFailed

PLANT = from_data(
    {
        "materials": {"A": {}, "B": {}, "C": {}},
        "processes": {"P": {}},
        "choices": {"the route": {"options": {"x": {}}}},
    }
)


def test_history_names_its_steps_and_skips_what_changes_nothing():
    workspace = Workspace(PLANT)
    workspace.edit("Name it", edits.set_value(PLANT, ("name",), "Plant"))
    workspace.edit("Nothing", edits.set_value(workspace.design, ("name",), "Plant"))
    workspace.place(with_places(workspace.design, {("materials", "A"): (1, 2)}))
    workspace.undo()
    assert workspace.design is PLANT
    assert workspace.history.labels() == {"undo": None, "redo": "Name it"}
    workspace.redo()
    assert (workspace.design.name, workspace.design.layout.items["A"].y) == ("Plant", 2)
    workspace.open(PLANT)
    assert workspace.history.labels() == {"undo": None, "redo": None}


def test_a_guard_refuses_an_edit_and_nothing_changes():
    def refuse(before, after):
        raise DesignError("Locked.")

    workspace = Workspace(PLANT)
    workspace.guards.append(refuse)
    with pytest.raises(DesignError, match="Locked"):
        workspace.edit("Delete P", edits.remove(PLANT, ("processes", "P")))
    assert workspace.design is PLANT and workspace.history.labels()["undo"] is None


def test_leaving_ends_the_jobs_and_allows_no_more():
    class Endless(Future):
        kill = Future.cancel

    workspace = Workspace(runner=lambda function: Endless())
    job = workspace.start_job("anything")
    workspace.close()
    assert job.cancelled()
    with pytest.raises(JobFailed):
        workspace.start_job("anything")


def test_layout_edits_leave_the_problem_as_it_was():
    frame = ("choices", "the route", "options", "x")
    placed = with_folded(with_places(PLANT, {frame: (5.4, 6), ("materials", "Gone"): (0, 0)}), [frame], True)
    assert placed.to_data()["layout"] == {
        "frames": {"`the route`.x": {"x": 5, "y": 6}},
        "folded": ["`the route`.x"],
    }
    assert same_but_for_layout(placed, PLANT)
    assert not same_but_for_layout(placed, edits.set_value(placed, ("processes", "P", "flow"), 1))
    assert with_folded(with_places(placed, {frame: None}), [frame], False).layout == PLANT.layout


def test_patches_hold_only_what_changed_and_keep_the_order():
    before = {"a": {"x": 1, "y": 1, "gone": 0}, "order": {"p": 1, "q": 2}, "same": {"z": 0}}
    after = {"a": {"x": 1, "y": True, "new": 3}, "order": {"r": 1, "q": 2}, "same": {"z": 0}}
    assert list(patches(before, after)) == [
        [("a", "gone")],
        [("a", "y"), True],
        [("a", "new"), 3],
        [("order",), {"r": 1, "q": 2}],
    ]
    assert json.loads(encode({"gap": float("inf"), "file": b"hi"})) == {"gap": None, "file": "aGk="}


def test_a_refusal_gives_its_reason_and_a_fault_only_an_apology(monkeypatch, caplog):
    commands.load_features()
    monkeypatch.setitem(commands.COMMANDS, "fault", commands.Command(lambda workspace: 1 / 0, False))
    replies = queue.SimpleQueue()
    conversation = Conversation(Workspace(PLANT), replies.put)

    def ask(command, **arguments):
        conversation.receive(json.dumps({"id": 1, "command": command, "arguments": arguments}))
        return json.loads(replies.get(timeout=30))

    assert "already the name of a material" in ask("rename", path=["processes", "P"], name="A")["error"]
    assert ask("fault")["error"] == APOLOGY
    assert "ZeroDivisionError" in caplog.text
    assert ask("rename", path=["processes", "P"], name=" Q ")["value"] == ["processes", "Q"]
    conversation.end()


def test_every_item_of_the_palette_can_be_added():
    design = from_data({"time": {"horizon": 4}})
    for item in palette():
        if item["kind"] != "choice":
            design, path = add_from_palette(design, item["label"], 10, 20)
            assert design.layout.items[path[1]].symbol == item.get("symbol")
    assert {process.duration for process in design.processes.values()} == {1}


def test_a_mixer_keeps_equal_shares_until_one_is_typed():
    design, mixer = add_from_palette(PLANT, "Mixer", 0, 0)
    for material in "AB":
        design, _ = connect_sharing(design, ("materials", material), mixer)

    def with_a_third(design):
        inputs = connect_sharing(design, ("materials", "C"), mixer)[0].processes["Mixer"].inputs
        return [stream.ratio for stream in inputs.values()]

    assert with_a_third(design) == pytest.approx([1 / 3] * 3)
    assert with_a_third(edits.set_value(design, (*mixer, "inputs", "A"), 0.2)) == [0.2, 0.5, 1]

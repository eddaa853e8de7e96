"""What a release offered or stored goes on working."""

import inspect
import json
import shutil
from pathlib import Path

import pytest

import designer
from designer import cli
from designer.app.keeping.drafts import DiskShelf, Drafts

RELEASED = Path(__file__).parent / "released"
each_interface = pytest.mark.parametrize(
    "interface", [json.loads(path.read_text()) for path in sorted(RELEASED.glob("interface*.json"))]
)


@each_interface
def test_functions_keep_their_arguments_and_gain_only_optional_ones(interface):
    for name, released in interface.get("functions", {}).items():
        parameters = inspect.signature(getattr(designer, name)).parameters
        assert list(parameters)[: len(released["positional"])] == released["positional"], name
        assert set(released["keywords"]) <= set(parameters), name
        required = {key for key, each in parameters.items() if each.default is each.empty}
        assert required <= set(released["required"]), name


@each_interface
def test_commands_keep_their_flags(interface):
    for name, released in interface.get("flags", {}).items():
        assert set(released) <= {flag for each in cli.parser(name or None).params for flag in each.opts}, name


@each_interface
def test_a_result_keeps_its_keys(interface):
    assert set(interface.get("result", ())) <= set(designer.Result("no_solution").to_data())


def test_a_draft_opens_with_its_changes_and_comments(tmp_path, monkeypatch):
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path))
    shutil.copytree(RELEASED / "drafts", tmp_path / "drafts")
    (draft,) = Drafts(DiskShelf()).newest_first()
    assert designer.dumps(draft.design()) == "format: 1\nname: Changed  # typed\n"


def test_an_exercise_that_was_handed_out_is_still_checked():
    verdict = designer.check_exercise(designer.load(RELEASED / "handed-in.yaml"))
    assert (verdict.status, verdict.findings) == ("solved", ())

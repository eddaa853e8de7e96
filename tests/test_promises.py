"""What a release offered or stored goes on working."""

import inspect
import json
import shutil
from pathlib import Path

import designer
from designer import cli
from designer.app.keeping.drafts import DiskShelf, Drafts

RELEASED = Path(__file__).parent / "released"
INTERFACE = json.loads((RELEASED / "interface.json").read_text())


def test_functions_keep_their_arguments_and_gain_only_optional_ones():
    for name, released in INTERFACE["functions"].items():
        parameters = inspect.signature(getattr(designer, name)).parameters
        assert list(parameters)[: len(released["positional"])] == released["positional"], name
        assert set(released["keywords"]) <= set(parameters), name
        required = {key for key, each in parameters.items() if each.default is each.empty}
        assert required <= set(released["required"]), name


def test_commands_keep_their_flags():
    for name, released in INTERFACE["flags"].items():
        assert set(released) <= {flag for each in cli.parser(name or None).params for flag in each.opts}, name


def test_serve_keeps_its_flags_for_proxies():
    released = json.loads((RELEASED / "interface-serving.json").read_text())["flags"]["serve"]
    assert set(released) <= {flag for each in cli.parser("serve").params for flag in each.opts}


def test_a_result_keeps_its_keys():
    assert set(INTERFACE["result"]) <= set(designer.Result("no_solution").to_data())


def test_a_draft_opens_with_its_changes_and_comments(tmp_path, monkeypatch):
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path))
    shutil.copytree(RELEASED / "drafts", tmp_path / "drafts")
    (draft,) = Drafts(DiskShelf()).newest_first()
    assert designer.dumps(draft.design()) == "format: 1\nname: Changed  # typed\n"


def test_an_exercise_that_was_handed_out_is_still_checked():
    verdict = designer.check_exercise(designer.load(RELEASED / "handed-in.yaml"))
    assert (verdict.status, verdict.findings) == ("solved", ())

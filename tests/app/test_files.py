import base64
import shutil

import pytest

from designer.app.features import files, gallery
from designer.app.keeping.desk import Desk
from designer.app.workspace import Workspace
from designer.design import edits
from designer.design.checks import check
from designer.design.file import dumps, loads
from designer.design.problems import DesignError
from designer.resources import EXAMPLES

TYPED = "name: Mill  # typed\n"


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("DESIGNER_HOME", str(tmp_path / "home"))
    return tmp_path / "home"


@pytest.fixture
def mill(tmp_path):
    (tmp_path / "mill.yaml").write_text(TYPED)
    return tmp_path / "mill.yaml"


def call_it(workspace, name):
    workspace.edit("Name", edits.set_value(workspace.design, ("name",), name))


def left_with_changes(path):
    workspace = Workspace(launch_file=path)
    files.start(workspace)
    call_it(workspace, "Changed")
    workspace.close()
    return workspace


def test_a_file_from_the_command_line_comes_back_with_its_unsaved_changes(mill):
    left_with_changes(mill)
    workspace = Workspace(launch_file=mill)
    assert files.start(workspace).recovered
    assert files.save(workspace, str(mill))["outcome"] == "saved"
    assert mill.read_text() == "name: Changed  # typed\n"
    assert files.earlier(Workspace()) == {"drafts": [], "recent": [{"name": "mill.yaml", "path": str(mill)}]}


def test_a_file_that_changed_meanwhile_opens_as_it_is_and_the_draft_waits(mill):
    left_with_changes(mill)
    mill.write_text("name: Theirs\n")
    workspace = Workspace(launch_file=mill)
    files.start(workspace)
    assert workspace.design.name == "Theirs"
    (draft,) = files.earlier(workspace)["drafts"]
    files.restore(workspace, draft["key"])
    assert (workspace.design.name, files.save(workspace, str(mill))["outcome"]) == ("Changed", "changed")


def test_a_reload_with_no_changes_reads_the_file_again(mill):
    first, second = Workspace(launch_file=mill), Workspace()
    files.start(first)
    mill.write_text("name: Theirs\n")
    files.start(second, own=first.state(Desk).key)
    assert second.design.name == "Theirs"


def test_a_duplicated_tab_leaves_the_first_its_draft():
    first, second = Workspace(), Workspace()
    files.start(first)
    call_it(first, "First")
    files.start(second, own=first.state(Desk).key)
    call_it(second, "Second")
    first.close()
    assert [draft["name"] for draft in files.earlier(second)["drafts"]] == ["First"]


def test_discarding_and_damaged_drafts(mill, home):
    key = left_with_changes(mill).state(Desk).key
    (home / "drafts" / f"{'0' * 32}.json").write_text("{half")
    (home / "recent.json").write_text("[1")
    workspace = Workspace()
    assert files.start(workspace, own="0" * 32, last="../recent").greet
    files.discard(workspace, key)
    assert files.earlier(workspace) == {"drafts": [], "recent": []}


def test_the_page_hears_when_drafts_cannot_be_kept(home):
    home.write_text("a file where the folder should be")
    workspace, heard = Workspace(), []
    workspace.on_event(lambda _, status: heard.append(status))
    files.start(workspace)
    call_it(workspace, "Changed")
    assert (heard[-1]["unsaved"], heard[-1]["kept"]) == (True, False)


def test_an_automatic_layout_is_no_unsaved_change():
    workspace = Workspace()
    gallery.open_shipped(workspace, "starters/flowsheet")
    workspace.place(edits.set_value(workspace.design, ("layout", "items", "Feed", "x"), 12345))
    assert not workspace.state(Desk).unsaved


def test_shipped_examples_are_never_overwritten(tmp_path, monkeypatch):
    example = shutil.copy(EXAMPLES / "kondili.yaml", tmp_path)
    monkeypatch.setattr(files.disk, "EXAMPLES", tmp_path)
    workspace = Workspace()
    files.open_path(workspace, example)
    assert workspace.state(Desk).origin.path is None
    with pytest.raises(DesignError, match="comes with the app"):
        files.save(workspace, example, overwrite=True)


def test_a_class_server_keeps_drafts_in_the_browser_alone(home, mill):
    workspace, browser = Workspace(hosted=True), {}
    workspace.on_event(
        lambda event, data: event == "files.keep" and browser.update({data["key"]: data["text"]})
    )
    files.start(workspace)
    files.upload(workspace, "mill.yaml", base64.b64encode(TYPED.encode()).decode())
    call_it(workspace, "Mine")
    key = workspace.state(Desk).key
    workspace.close()

    stranger, returning = Workspace(hosted=True), Workspace(hosted=True)
    assert files.start(stranger, own=key).greet
    files.stored(returning, browser)
    files.start(returning, last=key)
    assert files.download(returning) == {"name": "mill.yaml", "content": b"name: Mine  # typed\n"}
    assert not returning.state(Desk).unsaved
    for command in (files.browse, files.open_path, files.save):
        with pytest.raises(DesignError, match="class server"):
            command(returning, str(mill))
    assert not home.exists()


def test_a_design_that_a_class_was_given_is_shown_before_other_work():
    given = loads(TYPED)
    workspace = Workspace(given)
    assert not files.start(workspace).greet
    call_it(workspace, "Answer")
    workspace.close()
    other, same = Workspace(loads("name: Next week\n")), Workspace(given)
    for each in (other, same):
        files.start(each, last=workspace.state(Desk).key)
    assert (other.design.name, same.design.name) == ("Next week", "Answer")


def test_every_card_has_a_sentence_and_every_starter_is_ready_to_solve():
    workspace = Workspace()
    for section in ("starters", "examples", "exercises"):
        assert all(card["sentence"].endswith((".", "?")) for card in gallery.cards(workspace, section))
    plants = gallery.cards(workspace, "plants")
    assert len(plants) == 8 and all(card["sentence"].endswith("?") and card["source"] for card in plants)
    starters = gallery.cards(workspace, "starters")
    assert [card["name"] for card in starters] == ["Blank", "Flowsheet", "Expansion plan", "Batch plant"]
    for card in starters:
        gallery.open_shipped(workspace, card["key"])
        assert check(loads(dumps(workspace.design))) == ()

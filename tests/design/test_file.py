import codecs
import json
import os
from pathlib import Path

import pytest

from designer.design import edits
from designer.design.checks import check, require_solvable
from designer.design.file import dumps, load, loads, save
from designer.design.problems import DesignError

RELEASED = sorted((Path(__file__).parent / "released").glob("*.yaml"))
TYPED = """\
# My plant
format: 1
name:   "Café plant"   # working title

materials:
    # what we buy
    Ore:   {buy: { price: 1.50, max: 10 }}   # quoted in May
    Slag: {}  # waste

    # what we sell
    Metal:
        sell:
            price: 5   # a guess
processes:
    Smelter:
        inputs: {Ore: 2}
        outputs: {Metal: 1, Slag: 1}
        equations:
        - in.Ore  <=  8  # the belt
        - |
          if flow >= 1 then
            out.Slag <= 3
          end
pipes:
  - from: Slag   # recycle
    to: Ore
# The end
"""


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_released_files_open_for_ever_and_save_unchanged(path, tmp_path):
    design = load(path)
    require_solvable(design)
    save(design, tmp_path / "copy.yaml")
    assert (tmp_path / "copy.yaml").read_bytes() == path.read_bytes()


@pytest.mark.parametrize(
    ("path", "value", "before", "after"),
    [
        (("materials", "Ore", "buy", "max"), 12, "max: 10 }", "max: 12 }"),
        (("materials", "Ore", "buy", "min"), 1, "max: 10 }", "max: 10, min: 1 }"),
        (("materials", "Ore", "buy", "price"), None, "price: 1.50, ", ""),
        (("materials", "Metal", "sell", "price"), 6, "5   # a guess", "6   # a guess"),
        (("materials", "Metal", "sell", "max"), 6, "a guess\n", "a guess\n            max: 6\n"),
        (("materials", "Slag", "sell", "price"), 0, "{}  # waste", "{sell: {price: 0}}  # waste"),
        (("pipes", 0, "max"), 3, "to: Ore\n", "to: Ore\n    max: 3\n"),
        (("processes", "Smelter", "equations", 0), None, "        - in.Ore  <=  8  # the belt\n", ""),
        (("goal",), "cost", "# The end", "goal: cost\n# The end"),
    ],
)
def test_a_save_changes_only_what_was_edited(path, value, before, after):
    assert dumps(edits.set_value(loads(TYPED), path, value)) == TYPED.replace(before, after)


@pytest.mark.parametrize("name", ["Ore", "Slag", "Metal"])
def test_comments_survive_a_rename(name):
    assert dumps(edits.rename(loads(TYPED), ("materials", name), "Tin")) == TYPED.replace(name, "Tin")


def test_a_deleted_item_takes_only_its_own_comments():
    text = dumps(edits.remove(loads(TYPED), ("materials", "Ore")))
    assert "May" not in text and "what we buy" not in text
    assert all(comment in text for comment in ("My plant", "waste", "what we sell", "The end"))


def test_aliases_stay_until_what_they_stand_for_changes():
    text = (
        "materials:\n  A: &feed {buy: {max: 1}}  # first\n  B: *feed  # second\n  C: {<<: *feed, notes: x}\n"
    )
    assert dumps(edits.set_value(loads(text), ("name",), "N")) == text + "name: N\n"
    changed = edits.set_value(loads(text), ("materials", "A", "buy", "max"), 2)
    assert loads(dumps(changed)) == changed
    assert "{buy: {max: 1}}  # second" in dumps(changed)
    assert changed.materials["C"].buy.max == 1


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + TYPED.encode(),
        *(TYPED.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        TYPED.replace("\n", "\r\n").encode(),
        TYPED.replace("\n", "\r"),
        TYPED.replace("materials", "Materials").replace("price", "PRICE"),
        TYPED.replace("1.50", "'1,5'").replace("price: 5", "price: 5,0"),
        TYPED.replace("\n    ", "\n\u00a0\u00a0\u00a0\u00a0"),
        TYPED.replace(": ", ":\u00a0"),
        "```yaml\n" + TYPED + "```\n",
        "---\n" + TYPED + "...\n",
        json.dumps(loads(TYPED).to_data(), indent="\t"),
    ],
    ids=range(15),
)
def test_a_file_as_people_save_it_reads_the_same(content):
    assert loads(content) == loads(TYPED)


def test_tabs_may_stand_for_spaces():
    assert loads("materials:\n\tA:\n\t\tbuy: {max: 2}\n").materials["A"].buy.max == 2


def test_a_guessed_code_page_is_mentioned():
    assert any("Windows-1252" in problem.message for problem in check(loads(TYPED.encode("cp1252"))))


@pytest.mark.parametrize(
    ("content", "cause", "line"),
    [
        ("materials:\n  A: {buy: {price: 1,5}}", "comma in 1,5", 2),
        ("materials:\n  A: {buy: {price: [1,5, 2,5]}}", "comma in 1,5", 2),
        ("materials:\n  A:\n    buy:\n      price: 1,500", "may mean 1.5 or 1500", 4),
        ("materials:\n  A: {buy: {price:1}}", "space after the colon", 2),
        ("materials:\n  A:\n\tbuy: {}", "tab", 3),
        ("materials:\n  A: {buy: {}\n  B: {}", "not closed", 2),
        ("rules:\n  - `A b` or C", "quotes", 2),
        ("name: !!python/name:os.getcwd x", "tag", 1),
        ("name: a\x07b", "control character", 1),
        ("name: a\n---\nname: b", "one design", 3),
        ("# nothing", "empty", None),
        ("a,b\n1,2", "not a design", None),
        ("name: Реактор".encode("cp1251"), "code page", None),
        (b"name: \xeb " + "déjà".encode(), "damaged", None),
        (b"PK\x03\x04", "workbook", None),
    ],
)
def test_what_cannot_be_read_has_its_cause_named(content, cause, line):
    with pytest.raises(DesignError) as caught:
        loads(content)
    assert [(cause in problem.message, problem.line) for problem in caught.value.problems] == [(True, line)]


def test_names_are_text_however_they_look():
    design = loads("materials: {NO: {}, 1.10: {}, true: {}, 007: {}}\npipes: [{from: 1.10, to: true}]")
    assert list(design.materials) == ["NO", "1.10", "true", "007"]
    assert (design.pipes[0].source, design.pipes[0].target) == ("1.10", "true")


def test_a_newer_format_is_refused_by_name_and_left_untouched(tmp_path):
    path, text = tmp_path / "new.yaml", "format: 3\nreactions: {}\n"
    path.write_text(text)
    with pytest.raises(DesignError, match="format 3, from a newer version") as caught:
        load(path)
    assert len(caught.value.problems) == 1
    with pytest.raises(DesignError, match="newer version"):
        save(loads(TYPED), path)
    assert path.read_text() == text


def test_a_failed_save_leaves_the_old_file_whole(tmp_path, monkeypatch):
    path = tmp_path / "plant.yaml"
    path.write_text("name: old\n")

    def full_disk(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(DesignError, match="no space left"):
        save(loads(TYPED), path)
    assert (os.listdir(tmp_path), path.read_text()) == (["plant.yaml"], "name: old\n")


def test_a_save_keeps_links_permissions_and_line_ends(tmp_path):
    real, link = tmp_path / "real.yaml", tmp_path / "link.yaml"
    real.write_bytes(b"name: old\r\n")
    real.chmod(0o640)
    link.symlink_to(real)
    save(edits.set_value(load(link), ("name",), "new"), link)
    assert (link.is_symlink(), real.stat().st_mode & 0o777, real.read_bytes()) == (
        True,
        0o640,
        b"name: new\r\n",
    )


def test_a_json_file_stays_json(tmp_path):
    design = edits.set_value(loads(TYPED), ("name",), "😀")
    save(design, tmp_path / "plant.json")
    assert json.loads((tmp_path / "plant.json").read_text()) == design.to_data()
    assert load(tmp_path / "plant.json") == design

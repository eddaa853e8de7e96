import json
import re
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft202012Validator

from designer.design import limits
from designer.design.checks import require_solvable
from designer.design.file import load, loads
from designer.design.json_schema import json_schema
from designer.design.reference import with_key_tables
from designer.resources import EXAMPLES, TEMPLATES

DOCS = Path(__file__).parents[2] / "docs"
REFERENCE = (DOCS / "format.md").read_text(encoding="utf-8")
VALIDATOR = Draft202012Validator(json_schema())


def test_the_published_schema_is_current():
    Draft202012Validator.check_schema(json_schema())
    assert json.loads((DOCS / "design.schema.json").read_text()) == json_schema()


def test_the_tables_of_keys_are_current():
    assert "| `final_value` | Final value | number, money/amount |" in REFERENCE
    assert with_key_tables(REFERENCE) == REFERENCE


def test_the_schema_accepts_every_shipped_design():
    released = Path(__file__).parent.glob("released/*.yaml")
    for path in [*EXAMPLES.rglob("*.yaml"), *TEMPLATES.glob("*.yaml"), *released]:
        if "format:" in path.read_text(encoding="utf-8"):
            assert [error.message for error in VALIDATOR.iter_errors(load(path).to_data())] == [], path


@pytest.mark.parametrize(
    "text", ["format: 3", "materials: {A: {bye: {}}}", "pipes: [{from: A}]", "goal: best"]
)
def test_the_schema_refuses_mistakes(text):
    assert not VALIDATOR.is_valid(yaml.safe_load(text))


def test_the_reference_names_every_key_and_limit():
    shown = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", REFERENCE))))
    for name, record in [("Design", json_schema()), *json_schema()["$defs"].items()]:
        if name != "Seal":
            assert record.get("anyOf", [record])[-1].get("properties", {}).keys() <= shown
    for name, limit in vars(limits).items():
        if name.isupper():
            assert f"{limit:,}" in REFERENCE


def test_the_designs_in_the_reference_can_be_solved():
    designs = re.findall(r"```yaml\n(format: .*?)```", REFERENCE, re.DOTALL)
    assert designs
    for text in designs:
        require_solvable(loads(text))

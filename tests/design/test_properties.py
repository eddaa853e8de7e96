"""Any input gives a result or a clear error, and save then open changes nothing."""

from contextlib import suppress
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from designer.design import edits
from designer.design.checks import check
from designer.design.document import from_data
from designer.design.edits.following import followed
from designer.design.file import dumps, loads
from designer.design.parser import ExpressionError, parse_equation, parse_expression, parse_path, parse_rule
from designer.design.problems import DesignError
from designer.design.shape import design_shape
from designer.design.typed_numbers import NumberError, read_number

TEXTS = [path.read_text() for path in sorted((Path(__file__).parent / "released").glob("*.yaml"))]
DESIGNS = [loads(text) for text in TEXTS]
seeded = settings(derandomize=True, deadline=None, max_examples=150, suppress_health_check=list(HealthCheck))


def joined(pieces):
    return st.lists(st.sampled_from(pieces), max_size=12).map("".join)


YAML = joined(
    [*"{}[],:-?&*!|>'\"#%@`\n\t 1.", ": ", "- ", "<<: ", "&a ", "*a", "null", "notes", "\x85", "\u2028"]
)
WORDS = [
    "if ",
    " then",
    "\n",
    "else ",
    " end",
    " and ",
    "not ",
    "=>",
    "<=",
    ":=",
    "exactly(",
    "max(",
    "1e9",
    "x",
]
ALGEBRA = joined([*WORDS, *"+-*/^()=,.`1 "])
ANY_TEXT = st.text(max_size=30) | YAML | ALGEBRA
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | ANY_TEXT,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(["min", "max", "Raw", "options", "from"]) | ANY_TEXT, inner, max_size=3
        )
    ),
    max_leaves=4,
)


def paths_in(value, path=()):
    """All that is written, and every key that could be."""
    parts = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    yield from ((*path, key) for key in design_shape().at(path).fields)
    for key, part in parts:
        yield (*path, key)
        yield from paths_in(part, (*path, key))


def in_any_order(design):
    """A file leaves out the lines that its blocks make, and they come back after its own."""
    if not design.instances:
        return design
    return design.model_dump() | {
        key: sorted(map(repr, getattr(design, key))) for key in ("pipes", "equations", "rules")
    }


def opens_or_is_refused(read, content):
    try:
        design = read(content)
    except DesignError as error:
        assert error.problems and all(problem.message for problem in error.problems)
    else:
        check(design)
        assert loads(dumps(design)) == design


@seeded
@given(ANY_TEXT | st.binary(max_size=30))
def test_the_reader_takes_any_text(content):
    opens_or_is_refused(loads, content)


@seeded
@given(st.sampled_from(TEXTS), st.randoms(use_true_random=False), YAML | ALGEBRA)
def test_the_reader_takes_any_damaged_file(text, random, damage):
    start = random.randrange(len(text))
    opens_or_is_refused(loads, text[:start] + damage + text[start + random.randrange(20) :])


@seeded
@given(ANY_TEXT)
def test_the_parsers_take_any_text(text):
    for parse in (parse_expression, parse_equation, parse_rule, parse_path, read_number):
        try:
            parse(text)
        except (ExpressionError, NumberError) as error:
            assert str(error)


@seeded
@given(st.sampled_from(DESIGNS), st.data())
def test_save_then_open_changes_nothing_after_any_edits(design, data):
    for _ in range(4):
        path = data.draw(st.sampled_from(list(paths_in(design.to_data()))))
        with suppress(DesignError):
            match data.draw(st.integers(0, 4)):
                case 0:
                    edited = edits.rename(design, path[:2], data.draw(ANY_TEXT))
                case 1:
                    edited = edits.remove(design, path)
                case 2:
                    edited, _ = edits.duplicate(design, [path[: len(path) // 2 * 2], path[:2]])
                case _:
                    edited = edits.set_value(
                        design,
                        path,
                        data.draw(VALUES | st.integers(0, 9) | st.sampled_from(["inf", ["inf"], "full"])),
                    )
            design = followed(design, edited)
    check(design)
    assert design == from_data(design.to_data())
    assert in_any_order(loads(dumps(design))) == in_any_order(design)


@seeded
@given(ANY_TEXT.filter(str.strip), ANY_TEXT)
def test_any_name_and_any_note_survive_a_save(name, notes):
    design = from_data({"notes": notes, "materials": {name: {"notes": notes}}, "qualities": [name]})
    assert loads(dumps(design).encode()).to_data() == design.to_data()

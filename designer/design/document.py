"""Plain data to a Design, or to the list of all that is wrong with it."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

from designer.design import limits
from designer.design.blocks.expanding import Parts, expanded, folded, has_blocks
from designer.design.checks import blockers, errors
from designer.design.conform import Conformer
from designer.design.goal import names_what_format_2_added
from designer.design.in_own_units import in_own_units, quantities_in
from designer.design.in_use import settings_in
from designer.design.messages import listed, quoted
from designer.design.oversize import NAMED_SECTIONS, hold_before_parsing, hold_document
from designer.design.problems import DesignError, Path, Problem, lies_in
from designer.design.schema import FORMAT, FORMATS, Design, Source
from designer.design.shape import document_shape, setting_at
from designer.design.validation import validate
from designer.design.written import Data, as_path, is_same, with_values
from designer.design.yaml.reader import Node

_REUSED = ("materials", "processes", "equipment", "choices", "variables", "layout")


def from_data(data: Mapping[str, Any] | Node) -> Design:
    """The design that plain data, or a file's tree, describes. Raises DesignError with every error in it."""
    stated = refuse_other_format(data)
    conformer = Conformer()
    written, parts = _with_parts(conformer.copy(data, document_shape()), None, conformer.problems)
    try:
        design = _design(written, {}, conformer.problems, with_blockers=isinstance(data, Node))
    except DesignError as error:
        if parts is None or not isinstance(data, Node):
            raise
        lines = (data.line_of(parts.origin(each.path, written)) for each in error.problems)
        raise DesignError(
            [replace(each, line=line) for each, line in zip(error.problems, lines, strict=True)]
        ) from None
    design._from_blocks = parts
    return _with_format_stated(design) if design.format > stated else design


def revise(design: Design, data: Data, is_whole: bool = False) -> Design:
    """The design after a change to its `_editable()`. It keeps the comments of its file.

    Items that have not changed are not read again, which keeps an edit of a large design quick.
    The parts of blocks follow any change to `blocks` or `instances`, unless `data` `is_whole` already.
    """
    stated = refuse_other_format(data)
    conformer, parts = Conformer(), design._from_blocks
    if not all(is_same(data.get(key), design._written.get(key)) for key in ("blocks", "instances")):
        data = conformer.copy(data, document_shape())
        data, parts = _with_parts(data, None if is_whole else parts, conformer.problems)
        conformer = Conformer()
    same = list(_unchanged(design, data))
    written = conformer.copy(with_values(data, dict.fromkeys(same)), document_shape())
    written = with_values(
        written, {(section, name): design._written[section][name] for section, name in same}
    )
    read: dict[Path, Any] = {
        (section, name): design.layout.items if section == "layout" else getattr(design, section)[name]
        for section, name in same
    }
    # In format 1, an item that has not changed has no number with a unit.
    revised = _design(written, read, conformer.problems, plain=same if design.format == 1 else ())
    revised._from_blocks = parts
    # A teacher's comments may give the solution away, so a student's copy starts without them.
    handed_out = _is_sealed(revised) and not _is_sealed(design)
    revised._source = Source() if handed_out else replace(design._source, edited=True)
    return _with_format_stated(revised) if not design.format <= revised.format <= stated else revised


def as_filed(design: Design) -> Data:
    """The document as a file holds it, where a placed block stands for its parts."""
    return folded(design.to_data(), design._from_blocks)


def _with_parts(written: Data, before: Parts | None, problems: list[Problem]) -> tuple[Data, Parts | None]:
    if before is None and not has_blocks(written):
        return written, None
    if problems:
        raise DesignError(problems[: limits.PROBLEMS])
    written, parts = expanded(written, before)
    return written, parts if has_blocks(written) else None


def _with_format_stated(design: Design) -> Design:
    first = {} if "format" in design._written else {"format": None}
    design._written = first | design._written | {"format": design.format}
    return design


def _format_needed(design: Design) -> int:
    """The oldest format that can hold the design."""
    if names_what_format_2_added(design):
        return 2
    paths = [
        as_path(key) for each in design.scenarios.values() for key in each.set if key not in design.parameters
    ]
    set_by_scenarios = [setting_at(path[: last + 1]) for path in paths for last in range(len(path))]
    used = {each.setting for each in settings_in(design)}
    return max((each.since for each in (*used, *set_by_scenarios)), default=FORMAT)


def refuse_other_format(data: Any) -> int:
    """Returns the format that is stated. Comes first: in a newer one, nothing else can be judged."""
    if isinstance(data, Node) and data.keys is not None:
        found = [value.scalar for key, value in data.entries() if _is_format(key.text)]
    elif isinstance(data, Mapping):
        found = [value for key, value in data.items() if _is_format(key)]
    else:
        raise DesignError("This is not a design, which has keys such as 'materials:' and 'processes:'.")
    version = str(found[0]).strip().removesuffix(".0") if found else str(FORMAT)
    known = [str(each) for each in FORMATS]
    if version in known:
        return int(version)
    if version.replace(".", "").isdecimal() and version.lstrip("0."):
        message = (
            f"This design is in format {version[:20]}, from a newer version of Superstructure Designer. "
            f"This version reads formats {listed(known)}: update it to open the file."
        )
        raise NewerFormat(Problem(message, ("format",)))
    raise DesignError(
        Problem(f"The format must be {listed(known, 'or')}, not {quoted(version)}.", ("format",))
    )


class NewerFormat(DesignError):
    pass


def _is_format(key: Any) -> bool:
    return str(key).strip().lower() == "format"


def _is_sealed(design: Design) -> bool:
    return design.exercise is not None and design.exercise.seal is not None


def _unchanged(design: Design, data: Data) -> Iterator[tuple[str, str]]:
    if is_same(data.get("parameters"), design._written.get("parameters")):
        for section in _REUSED:
            before, after = design._written.get(section, {}), data.get(section)
            if isinstance(after, dict):
                shared = (
                    name for name in after if name in before and (section != "layout" or name == "items")
                )
                yield from ((section, name) for name in shared if is_same(after[name], before[name]))


def _design(
    written: Data,
    read: Mapping[Path, Any],
    problems: list[Problem],
    with_blockers: bool = False,
    plain: Iterable[tuple[str, str]] = (),
) -> Design:
    """`read` has items that need not be read again, unless a unit elsewhere may bear on them."""
    hold_document(written)
    quantities = quantities_in(with_values(written, dict.fromkeys(plain)))
    with_units = {path[:2] for path in quantities}
    if any(path[0] == "parameters" for path in with_units):
        read = {}
    to_type = with_values(written, {at: item for at, item in read.items() if at not in with_units})
    to_type, refused = in_own_units(to_type | {"format": FORMAT}, written, quantities)
    design, mistyped, replaced = validate(to_type)
    mistyped, replaced = refused + mistyped, [*(problem.path for problem in refused), *replaced]
    is_whole = not problems and not mistyped
    problems = problems + mistyped
    # Without one of its sections, every name in the design would seem unknown.
    if (
        design is not None
        and len(problems) <= limits.PROBLEMS
        and not any(path[0] in NAMED_SECTIONS for path in replaced if len(path) == 1)
    ):
        hold_before_parsing(design)
        gone = set(replaced)
        found = (problem for problem in errors(design) if not lies_in(problem.path, gone))
        problems += islice(found, limits.PROBLEMS + 1)
    if design is not None and not problems:
        design._written = written
        vars(design)["format"] = 2 if quantities else _format_needed(design)  # not yet handed out
        return design
    if design is not None and is_whole and with_blockers:
        problems += islice(blockers(design), limits.PROBLEMS)
    if len(problems) > limits.PROBLEMS:
        problems[limits.PROBLEMS :] = [Problem(f"There are more errors than these {limits.PROBLEMS}.")]
    raise DesignError(problems)

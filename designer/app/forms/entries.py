"""What a form is made of. The page draws each entry by its `kind`."""

from __future__ import annotations

from dataclasses import dataclass, field

from designer.app.forms.series import SeriesChart
from designer.design.problems import Path


@dataclass
class Field:
    """`control` is number, series, text, notes, flag, select, expression, equation or chemistry.

    `name` is the label in full, for those who cannot see the group. `value` is what an expression comes to.
    """

    path: Path
    label: str
    name: str
    control: str
    text: str
    unit: str = ""
    hint: str = ""
    placeholder: str = ""
    value: str = ""
    options: list[tuple[str, str]] = field(default_factory=list)
    misplaced: str = ""
    series: SeriesChart | None = None
    kind: str = "field"


@dataclass
class Span:
    """With `whole`, it is one box for a fixed value until a range is asked for."""

    label: str
    low: Field
    high: Field
    hint: str = ""
    whole: Field | None = None
    kind: str = "span"


@dataclass
class Link:
    """A row that leads to another form, perhaps with that form's main field beside it."""

    label: str
    path: Path
    main: Field | None = None
    detail: str = ""
    removes: Path | None = None
    kind: str = "link"


@dataclass
class OptionRow(Link):
    """An option's name for typing over, and a few of its settings."""

    fields: list[Field] = field(default_factory=list)
    kind: str = "option"


@dataclass
class Adder:
    """Adds to the list or section at `path`: one of `names` if there are any, or else something new."""

    label: str
    path: Path
    names: list[str] | None = None
    kind: str = "adder"


@dataclass
class Grid:
    """Each row has a name, and a cell for each column. A cell that is text follows from the others."""

    columns: list[str]
    rows: list[tuple[str, list[Field | str]]]
    kind: str = "grid"


@dataclass
class Group:
    """With a `switch`, the entries exist only while it is on. With a `path`, it is a card that can go,
    and whose title perhaps `opens` a form of its own.

    A card's `naming` is "typed" if its title is a name to type over, and "draft" until the design has it.
    """

    title: str
    entries: list[Entry]
    hint: str = ""
    folded: bool = False
    switch: Field | None = None
    path: Path | None = None
    opens: bool = False
    naming: str = ""
    kind: str = "group"


@dataclass
class Curve(Group):
    """A capital cost: the form that it takes, and then that form's fields. The page plots them."""

    kind: str = "curve"


Entry = Field | Span | Link | Adder | Grid | Group


@dataclass
class Form:
    """`crumbs` lead from the design down to the item; `siblings` are the options of the same choice."""

    path: Path
    noun: str
    title: str
    entries: list[Entry]
    hint: str = ""
    renames: bool = True
    crumbs: list[Link] = field(default_factory=list)
    siblings: list[Link] = field(default_factory=list)

"""All that the product needs to know of a setting, apart from its equations."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from pydantic import Field
from pydantic.fields import FieldInfo

from designer.design.dimensions import PLAIN, Dimension

Allowed = tuple[str, Callable[[float], bool]]
NOT_NEGATIVE: Allowed = ("0 or more", lambda value: value >= 0)
POSITIVE: Allowed = ("more than 0", lambda value: value > 0)
FRACTION: Allowed = ("a fraction from 0 to 1", lambda value: 0 <= value <= 1)
COUNT: Allowed = ("a whole number of 0 or more", lambda value: value >= 0 and not value % 1 > 0)

KINDS = {"steady": "a steady state", "planning": "a plan by periods", "schedule": "a schedule"}
PLANNING, SCHEDULE, OVER_TIME = ("planning",), ("schedule",), ("planning", "schedule")
EACH_TIME = {"planning": {"hint": "In each period."}, "schedule": {"hint": "At each time point."}}

Wording = tuple[str, str]
"""For a conflict: a clause, which "at most 5" may follow, and a noun."""
IN_ITS_OWN_WORDS: Wording = ("the {setting} is", "the {setting}")


@dataclass(frozen=True, eq=False)
class Setting:
    """docs/extending.md says what each attribute does. In a text, {name} is an entry's name or number."""

    label: str
    dimension: Dimension = PLAIN
    hint: str = ""
    allowed: Allowed | None = None
    only: tuple[str, ...] = tuple(KINDS)
    refusal: str = ""
    least: Wording | None = None
    most: Wording | None = None
    demand: Wording | None = None
    names: str = ""
    verb: str = "has"
    since: int = 1
    prefix: str = ""
    title: str = ""
    column: str | None = ""
    group: str = ""
    blank: str = ""
    one_box: bool = False
    parts: tuple["Setting", ...] = ()
    when: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)

    def in_full(self, prefix: str, name: object = "") -> str:
        """The label for those who cannot see what it stands under."""
        label = lowered(self.label) if prefix else self.label
        return self.title.format(name=name) or f"{prefix} {label.format(name=name)}".strip()


def setting(default: Any, *described: Any, key: str | None = None, **more: Any) -> Any:
    """A field of the schema. `...` is the default of what is required, and `key` its name in the file."""
    # Pydantic would deep-copy an empty mapping for every item that leaves it out.
    declared: Any = Field(default_factory=dict, alias=key) if default == {} else Field(default, alias=key)
    declared.metadata.append(Setting(*described, **more))
    return declared


def default_of(declared: FieldInfo) -> Any:
    return {} if declared.default_factory is dict else declared.default


def lowered(words: str) -> str:
    return words[:1].lower() + words[1:]


@cache
def under(kind: str, declared: Setting) -> Setting:
    return replace(declared, **declared.when[kind]) if kind in declared.when else declared


@cache
def end_of(span: Setting, end: str) -> Setting:
    """The min or max of a range."""
    least, most = (span.least, None) if end == "min" else (None, span.most)
    return replace(span, label=f"{span.label} {end}", least=least, most=most, blank="")

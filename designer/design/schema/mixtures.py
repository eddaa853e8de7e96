"""Components, and what a process does to them."""

from typing import Any, ClassVar

from pydantic import ConfigDict, Field, StrictBool, ValidationInfo, model_validator

from designer.design.declaring import FRACTION, POSITIVE, Setting, setting
from designer.design.dimensions import MOLAR_MASS
from designer.design.fields import Item, Number, Range


class Component(Item):
    formula: str | None = setting(None, "Formula", blank="e.g. CH3OH")
    """Such as `CH3OH`, `Ca(OH)2`, `CuSO4·5H2O` or `CH1.8O0.5`."""
    molar_mass: Number | None = setting(
        None, "Molar mass", MOLAR_MASS, allowed=POSITIVE, blank="from the formula"
    )
    """In g/mol. By default, that of the formula."""


class Reaction(Item):
    equation: str = setting(..., "Equation", names="reaction", blank="e.g. CO + 2 H2 -> MeOH")
    """Such as `CO + 2 H2 -> MeOH`. Coefficients are molar."""
    conversion: Range = setting(
        Range.model_construct(max=1.0),
        "Conversion",
        hint="The share that reacts.",
        allowed=FRACTION,
        one_box=True,
        blank="any",
        least=("{owner}'s {name} must convert", "the least conversion of {owner}'s {name}"),
        most=("{owner}'s {name} converts", "the largest conversion of {owner}'s {name}"),
    )
    """The share of `of` that reacts. A range, by default from 0 to 1, leaves it to the solver and the
    equations."""
    of: str | None = setting(
        None, "Conversion of", names="components", verb="converts", blank="the first reactant"
    )
    """By default, the first reactant."""


class Split(Item):
    """Any other key is a component's name, with a range for that component."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Range] = Field(init=False)
    other_keys: ClassVar[Setting] = Setting(
        "Share of {name}",
        allowed=FRACTION,
        names="components",
        verb="splits",
        one_box=True,
        blank="0",
        since=2,
        least=("{owner}'s split of {name} must be", "{owner}'s least split of {name}"),
        most=("{owner}'s split of {name} is", "{owner}'s largest split of {name}"),
    )

    min: Number = setting(
        0.0,
        "Share min",
        hint="The same for every component.",
        allowed=FRACTION,
        least=("{owner}'s split to {name} must be", "{owner}'s least split to {name}"),
    )
    max: Number = setting(
        1.0,
        "Share max",
        allowed=FRACTION,
        most=("{owner}'s split to {name} is", "{owner}'s largest split to {name}"),
    )
    free: StrictBool = setting(False, "Each component is set by equations")
    """`split: free` is short for this."""

    @model_validator(mode="before")
    @classmethod
    def _long_form(cls, written: Any, info: ValidationInfo) -> Any:
        if isinstance(written, dict | Item):
            return written
        if written == "free" and info.context and info.context["parameter"]("free") is not None:
            return Range.expand(written)
        return {} if written is None else cls.expand(written)

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"free": True} if short == "free" else Range.expand(short)

    @property
    def by_component(self) -> dict[str, Range]:
        return self.__pydantic_extra__

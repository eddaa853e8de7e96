"""The kinds of value that the schema is made of, with their short forms."""

import math
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, PlainValidator, ValidationInfo, model_validator

from designer.design.arithmetic import Parameters, Values, number, series

WORDS_FOR_NUMBERS = ("full", "cyclic", "continuous")
"""What some settings take in place of a number."""


class Item(BaseModel):
    # Defaults are made with `model_construct`, so that a solver's process never has to build a validator.
    model_config = ConfigDict(frozen=True, extra="forbid", coerce_numbers_to_str=True, defer_build=True)

    notes: str = ""

    @model_validator(mode="before")
    @classmethod
    def _long_form(cls, written: Any) -> Any:
        if isinstance(written, dict | Item):
            return written
        return {} if written is None else cls.expand(written)

    @classmethod
    def expand(cls, short: Any) -> Any:
        """The mapping that a bare value stands for."""
        return short


def _parameters(info: ValidationInfo) -> Parameters:
    return info.context["parameter"] if info.context else lambda _: None


def _number(written: Any, info: ValidationInfo) -> float:
    return number(written, _parameters(info))


def _or_infinite(written: Any, parameters: Parameters) -> float:
    return float(written) if written in ("inf", "-inf", math.inf, -math.inf) else number(written, parameters)


def _limit(written: Any, info: ValidationInfo) -> float:
    return _or_infinite(written, _parameters(info))


def _whole(written: Any, info: ValidationInfo) -> int:
    value = _number(written, info)
    if abs(value - round(value)) > 1e-9:
        raise ValueError("a whole number is needed")
    return round(value)


def _series(read: Any) -> PlainValidator:
    def validate(written: Any, info: ValidationInfo) -> Any:
        return series(written, _parameters(info), read)

    return PlainValidator(validate, json_schema_input_type=float | str | list[float | str])


def _listed(written: Any) -> Any:
    return [written] if isinstance(written, str) else written


Number = Annotated[float, PlainValidator(_number, json_schema_input_type=float | str)]
Limit = Annotated[float, PlainValidator(_limit, json_schema_input_type=float | str)]
Whole = Annotated[int, PlainValidator(_whole, json_schema_input_type=int | str)]
Series = Annotated[float | tuple[float, ...], _series(number)]
LimitSeries = Annotated[float | tuple[float, ...], _series(_or_infinite)]
Texts = Annotated[tuple[str, ...], BeforeValidator(_listed, json_schema_input_type=str | list[str])]


def at(values: Values, point: int) -> float:
    """The entry for a period or time point, counted from 0."""
    return values[point] if isinstance(values, tuple) else values


def lowest(values: Values) -> float:
    return min(values, default=0.0) if isinstance(values, tuple) else values


def highest(values: Values) -> float:
    return max(values, default=0.0) if isinstance(values, tuple) else values


class SeriesRange(Item):
    min: LimitSeries = 0.0
    max: LimitSeries = math.inf

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"min": short, "max": short}


class Range(Item):
    min: Limit = 0.0
    max: Limit = math.inf

    @classmethod
    def expand(cls, short: Any) -> Any:
        return {"min": short, "max": short}

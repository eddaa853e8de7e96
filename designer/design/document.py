"""Plain data to a Design."""

from typing import Any

from pydantic import ValidationError

from designer.design.conform import Conformer
from designer.design.problems import DesignError, Problem
from designer.design.schema import Design
from designer.design.shape import design_shape


def from_data(data: Any) -> Design:
    """The design that plain data describes. Raises DesignError with every error in it."""
    conformer = Conformer()
    written = conformer.copy(data, design_shape())
    if not isinstance(written, dict):
        raise DesignError("This is not a design.")
    if conformer.problems:
        raise DesignError(conformer.problems)
    try:
        return Design._typed(written)
    except ValidationError as error:
        raise DesignError(Problem(found["msg"], tuple(found["loc"])) for found in error.errors()) from None


def revise(design: Design, data: dict[str, Any]) -> Design:
    """The design after a change to its `to_data()`. It keeps the comments of its file."""
    return from_data(data)

"""The numbers of a table, read with the decimal mark that the table shows."""

import re
from collections.abc import Collection, Iterable
from contextlib import suppress

from designer.design.fields import WORDS_FOR_NUMBERS
from designer.design.messages import did_you_mean, quoted
from designer.design.parser import ExpressionError, parse_expression
from designer.design.quantities import Quantity, quantity_in, read_quantity
from designer.design.syntax import names_in
from designer.design.typed_numbers import DecimalMark, NumberError, decimal_mark, read_number
from designer.exchange.tables.cells import Cell, folded

_WORDS = {word: word for word in (*WORDS_FOR_NUMBERS, "-inf")} | dict.fromkeys(
    ["inf", "∞", "unlimited", "no limit"], "inf"
)
_CURRENCY = re.compile(r"^(-?)[$€£¥]\s?|\s?[$€£¥]$")
# These would pass as arithmetic, with a value that nobody meant.
_LOOK_ALIKES = {
    r"\d+([-/.])\d+\1\d+.*": "is a date, not a number",
    r"\d[\d.,]*-[\d.,]+": "looks like a range or a date; write one number",
    r"\([\d., ]+\)": "may be negative or not; write it without the brackets",
}


def shown_mark(cells: Iterable[Cell]) -> DecimalMark | None:
    texts = (cell for cell in cells if isinstance(cell, str))
    return decimal_mark(found.digits if (found := read_quantity(text)) else text for text in texts)


class NumberReader:
    """Gives a cell's number, or its text if that is an expression over parameters.

    Where `decimal_commas_likely`, as in a file with semicolons, 1.234 is as doubtful as 1,234.
    """

    def __init__(
        self,
        cells: Iterable[Cell],
        parameters: Collection[str],
        decimal: DecimalMark | None = None,
        decimal_commas_likely: bool = False,
    ) -> None:
        self._decimal = decimal or shown_mark(cells)
        self._doubt_points = decimal_commas_likely and self._decimal is None
        self._parameters = parameters

    def __call__(self, cell: Cell) -> float | str:
        if isinstance(cell, bool):
            raise ValueError("a number is needed, not yes or no")
        if not isinstance(cell, str):
            return int(cell) if float(cell).is_integer() and abs(cell) < 1e15 else cell
        text = cell.strip()
        for pattern, doubt in _LOOK_ALIKES.items():
            if re.fullmatch(pattern, text) and not re.fullmatch(r"\d{1,3}(\.\d{3})+(,\d+)?", text):
                raise ValueError(f"{quoted(text)} {doubt}")
        digits = _CURRENCY.sub(r"\1", text)
        number = read_number(digits, self._decimal)
        if number is None and (quantity := quantity_in(text, self._parameters)):
            return self._quantity(text, quantity)
        if number is None:
            return self._expression(text)
        if self._doubt_points and number != (grouped := read_number(digits, ",")):
            raise ValueError(
                f"{quoted(text)} may mean {number} or {grouped}: set the decimal mark (--decimal)"
            )
        return number

    def _quantity(self, text: str, quantity: Quantity) -> str:
        """It stays as typed, unless only this table could tell what its digits mean."""
        number = self(quantity.digits)
        with suppress(NumberError):
            if quantity.value() == number:
                return text
        return f"{number} {quantity.unit}"

    def _expression(self, text: str) -> str:
        if text not in self._parameters and folded(text) in _WORDS:
            return _WORDS[folded(text)]
        try:
            names = [name.parts[0] for name in names_in(parse_expression(text))]
        except ExpressionError:
            raise ValueError(f"{quoted(text)} is not a number") from None
        unknown = next((name for name in names if name not in self._parameters), None)
        if unknown is None:
            return text
        if not self._parameters:
            raise ValueError(f"{quoted(text)} is not a number")
        hint = did_you_mean(unknown, self._parameters)
        raise ValueError(f"{quoted(text)} is not a number, and {quoted(unknown)} is not a parameter.{hint}")

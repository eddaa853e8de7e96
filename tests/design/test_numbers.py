import pytest

from designer.design.typed_numbers import NumberError, decimal_mark, read_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (" 12 ", 12),
        ("1,5", 1.5),
        ("0,125", 0.125),
        ("1.234", 1.234),
        ("1 234,5", 1234.5),
        ("1\u202f234", 1234),
        ("1'234.5", 1234.5),
        ("1,234.5", 1234.5),
        ("1.234,5", 1234.5),
        ("1.234.567", 1234567),
        ("12,34,567", 1234567),
        ("−2,5E-3", -0.0025),
        ("7 %", 0.07),
        ("2 * price", None),
        ("", None),
    ],
)
def test_numbers_as_people_type_them(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize(
    ("text", "said"), [("1,234", "1.234 or 1234"), ("1,2,3", "commas"), ("1e999", "large")]
)
def test_doubtful_digits_are_refused(text, said):
    with pytest.raises(NumberError, match=said):
        read_number(text)


def test_other_cells_settle_the_mark():
    assert read_number("1.234", decimal_mark(["2,5", "7", "name"])) == 1234
    assert read_number("1,234", decimal_mark(["2.5"])) == 1234
    assert decimal_mark(["2,5", "2.5"]) is None

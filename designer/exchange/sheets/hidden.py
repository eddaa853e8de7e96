"""Takes a worksheet's hidden rows and columns out of its cells."""

import re
from collections.abc import Iterator

from designer.design.messages import listed
from designer.exchange.sheets.delimited import Sheet, column_letters, is_blank, runs_in

_RUNS_NAMED = 8


def leave_out_hidden(sheet: Sheet, xml: bytes) -> None:
    lines, line = set(), 0
    for attributes in _tags(xml, b"row"):
        line = int(float(attributes.get(b"r", line + 1)))
        if _is_hidden(attributes, b"ht") and line in sheet.rows:
            del sheet.rows[line]
            lines.add(line)
    spans = [(int(col[b"min"]), int(col[b"max"])) for col in _tags(xml, b"col") if _is_hidden(col, b"width")]
    widest = max(map(len, sheet.rows.values()), default=0)
    hidden = {index for first, last in spans for index in range(first - 1, min(last, widest))}
    columns = set()
    for line, row in list(sheet.rows.items()) if hidden else ():
        columns |= {index for index, cell in enumerate(row) if index in hidden and not is_blank(cell)}
        row[:] = ["" if index in hidden else cell for index, cell in enumerate(row)]
        if all(map(is_blank, row)):
            del sheet.rows[line]
    for noun, found, name in (("row", lines, str), ("column", columns, column_letters)):
        runs = [" to ".join(dict.fromkeys(map(name, (run[0], run[-1])))) for run in runs_in(found)]
        if runs:
            named = listed([*runs[:_RUNS_NAMED], *(["more"] if runs[_RUNS_NAMED:] else [])])
            which = f"{noun} {named} is" if len(found) == 1 else f"{noun}s {named} are"
            sheet.notes.append(f"{sheet.name}: {which} hidden; left out.")


def _tags(xml: bytes, name: bytes) -> Iterator[dict[bytes, bytes]]:
    for tag in re.finditer(rb"<(?:\w+:)?" + name + rb"(\s[^<>]*)?/?>", xml):
        yield dict(re.findall(rb"""\s([\w:]+)=["']([^"']*)""", tag[1] or b""))


def _is_hidden(attributes: dict[bytes, bytes], size: bytes) -> bool:
    return attributes.get(b"hidden") in (b"1", b"true") or float(attributes.get(size, 1)) == 0

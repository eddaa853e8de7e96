"""A design's model as the files that solvers read: LP, MPS and NL."""

import io
import re
import tempfile
import unicodedata
from collections.abc import Iterable
from pathlib import Path

from pyomo.repn.plugins.nl_writer import NLWriter

from designer.design.problems import DesignError, Problem
from designer.engines.highs import load
from designer.exchange.models.readable import with_readable_rows
from designer.methods.lean_hull import lean_hull
from designer.program.model import Program, Row
from designer.program.to_pyomo import to_pyomo

_LONGEST_NAME = 200


def plain_names(names: Iterable[str], taken: set[str]) -> list[str]:
    """Unique names that every reader accepts: flow[Hot A,1.0] becomes flow(Hot_A,1)."""
    plain = []
    for name in names:
        text = unicodedata.normalize("NFKD", name.replace("[", "(").replace("]", ")") or "row")
        text = re.sub(r"[\u0300-\u036f]|(?<=\d)\.0(?=[,)])", "", text)
        text = re.sub(r"[^\x00-\x7f]", lambda found: f"u{ord(found[0]):04x}", text)
        unique = text = re.sub(r"[^\w(),.]+", "_", text)[:_LONGEST_NAME]
        copies = 1
        while unique in taken:
            copies += 1
            unique = f"{text}_{copies}"
        taken.add(unique)
        plain.append(unique)
    return plain


def _flat(program: Program) -> tuple[Program, list[str], list[str]]:
    flat = with_readable_rows(lean_hull(program))
    if not flat.names or any(not row.linear and row.formula is None for row in flat.rows):
        # Not every format can state a row, or a model, with no variable in it.
        zero = flat.add_column("zero", 0.0, 0.0)
        flat.rows = [
            row
            if row.linear or row.formula is not None
            else Row({zero: 1.0}, row.lower, row.upper, name=row.name)
            for row in flat.rows
        ]
    taken = {"objective"}
    return flat, plain_names(flat.names, taken), plain_names((row.name for row in flat.rows), taken)


def require_linear(program: Program, kind: str) -> None:
    if sources := dict.fromkeys(row.source for row in program.all_rows() if row.formula is not None):
        first, *others = sources
        more = f", as are {len(others)} more" if len(others) > 1 else ", as is one more" if others else ""
        message = f"{kind.upper()} files hold only linear models, and this part is nonlinear{more}."
        raise DesignError(Problem(f"{message} Export to nl or pyomo.", first))


def to_linear_file(program: Program, kind: str, notes: Iterable[str]) -> bytes:
    """`kind` is "lp" or "mps"."""
    flat, columns, rows = _flat(program)
    highs = load(flat)
    for column, name in enumerate(columns):
        highs.passColName(column, name)
    for row, name in enumerate(rows):
        highs.passRowName(row, name)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"model.{kind}")
        highs.writeModel(str(path))
        # Some readers refuse a section with nothing in it.
        content = re.sub(rb"(?m)^(bin|gen|semi)\r?\n(?! )", b"", path.read_bytes())
    mark = "\\" if kind == "lp" else "*"
    return "".join(f"{mark} {ascii(note)[1:-1][:250]}\n" for note in notes).encode() + content


def to_nl(program: Program) -> dict[str, bytes]:
    """By suffix: the model, with its names in comments, and the two lists of names that solvers look for."""
    model, _ = to_pyomo(*_flat(program))
    files = {suffix: io.StringIO() for suffix in (".nl", ".row", ".col")}
    NLWriter().write(model, *files.values(), symbolic_solver_labels=True, linear_presolve=False)
    # Pyomo quotes a name that has brackets or commas.
    return {suffix: text.getvalue().replace("'", "").encode() for suffix, text in files.items()}

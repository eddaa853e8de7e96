"""The model as a LaTeX document."""

import unicodedata

from designer.design.checks import require_solvable
from designer.design.schema import Design
from designer.notation.model import CONVENTIONS, typeset
from designer.notation.tree import Node, Part

_PREAMBLE = r"""\documentclass{article}
\usepackage[a4paper,margin=18mm]{geometry}
\usepackage{amsmath,amssymb,graphicx,iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
  % A character that pdfLaTeX lacks is shown by a stand-in. LuaLaTeX and XeLaTeX take it as it is.
  \newcommand\standin[3]{\ifcsname u8:\detokenize{#1}\endcsname\else\DeclareUnicodeCharacter{#2}{#3}\fi}
\else
  \newcommand\standin[3]{}
\fi
\newsavebox\display
% Brackets cannot break across lines or pages, so they shrink to fit.
\newcommand\fitted[1]{\sbox\display{$\displaystyle #1$}%
  \ifdim\wd\display>\linewidth\sbox\display{\resizebox{\linewidth}{!}{\usebox\display}}\fi
  \ifdim\dimexpr\ht\display+\dp\display>.9\textheight
    \sbox\display{\resizebox*{!}{.9\textheight}{\usebox\display}}\fi
  \usebox\display}
\renewcommand\arraystretch{1.3}
\setlength\parindent{0pt}
\setlength\parskip{6pt}
\setlength\normallineskip{4pt}
\setlength\lineskip{4pt}
\raggedright"""

_SIGNS = {
    "−": "-",
    "×": r"\times",
    "⋅": r"\cdot",
    "≤": r"\le",
    "≥": r"\ge",
    "≠": r"\ne",
    "∈": r"\in",
    "∉": r"\notin",
    "∀": r"\forall\,",
    "¬": r"\lnot",
    "∧": r"\land",
    "∨": r"\lor",
    "⊻": r"\veebar",
    "⇒": r"\Rightarrow",
    "⇔": r"\Leftrightarrow",
    "…": r"\dots",
    "∞": r"\infty",
    "{": r"\{",
    "}": r"\}",
    ",": r",\allowbreak",
    "τ": r"\tau",
    "θ": r"\theta",
    "ρ": r"\rho",
    "λ": r"\lambda",
    "ξ": r"\xi",
    "φ": r"\varphi",
    "π": r"\pi",
}
_ESCAPES = str.maketrans(
    {special: f"\\{special}" for special in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "`": r"\textasciigrave{}",
        "-": "-{}",
    }
)
_GREEK = "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΦΨΩ"
_SIDE_BY_SIDE = 3


def to_latex(design: Design) -> str:
    """A complete document for pdfLaTeX, LuaLaTeX or XeLaTeX. Raises DesignError for a half-drawn design."""
    require_solvable(design)
    body = [rf"{{\LARGE {_text(design.name or 'Model')}\par}}", CONVENTIONS]
    for section in typeset(design):
        body.append(rf"\section*{{{section.title}}}")
        body += [paragraph for part in section.parts for paragraph in _part(part)]
    text = "\n\n".join(body)
    stand_ins = [_stand_in(character) for character in sorted(set(text)) if not character.isascii()]
    return "\n".join([_PREAMBLE, *stand_ins, r"\begin{document}", "", text, "", r"\end{document}", ""])


def _part(part: Part) -> list[str]:
    lines = [
        rf"\fitted{{{_math(line)}}}"
        if line[0] == "either"
        else rf"\hangindent2em $\displaystyle {_math(line)}$"
        for line in part.lines
    ]
    return [rf"\subsubsection*{{{_text(part.title)}}}", *lines] if part.title else lines


def _text(text: str) -> str:
    composed = unicodedata.normalize("NFC", text)
    return "".join(each if each.isprintable() else " " for each in composed).translate(_ESCAPES)


def _stand_in(character: str) -> str:
    code, shown = f"{ord(character):04X}", f"[U+{ord(character):04X}]"
    if character in _GREEK:
        word = unicodedata.name(character).split()[-1]
        shown = rf"\ensuremath{{\{word.lower() if character.islower() else word.title()}}}"
    elif character in "₀₁₂₃₄₅₆₇₈₉":
        shown = rf"\textsubscript{{{unicodedata.digit(character)}}}"
    return rf"\standin{{{character}}}{{{code}}}{{{shown}}}"


def _math(tree: Node) -> str:
    match tree:
        case ("name" | "words", text):
            return rf"\text{{{_text(text)}}}"
        case ("letter" | "number" | "operator" | "sign", text):
            return _SIGNS.get(text, str(text))
        case ("thin",):
            return r"\,"
        case ("space",):
            return r"\quad"
        case ("row", *parts):
            # TeX reads a file line by line into a buffer of limited size.
            return "".join(
                _math(each) + ("\n" if i % 20 == 19 else " ") for i, each in enumerate(parts)
            ).strip()
        case ("scripts", base, below, above):
            marks = (f"{mark}{{{_math(each)}}}" for mark, each in (("_", below), ("^", above)) if each)
            return (_math(base) if base[0] == "letter" else f"{{{_math(base)}}}") + "".join(marks)
        case ("fraction", top, bottom):
            return rf"\frac{{{_math(top)}}}{{{_math(bottom)}}}"
        case ("root", inner):
            return rf"\sqrt{{{_math(inner)}}}"
        case ("sum", ranging):
            return rf"\sum_{{{_math(ranging)}}}"
        case ("term", _, ranging, *lines):
            each = rf"\bigvee\limits_{{{_math(ranging)}}}" if ranging else ""
            return rf"{each}\left[{_stack([_math(line) for line in lines])}\right]"
    _, ranging, *terms = tree
    return _disjunction(ranging, terms)


def _disjunction(ranging: Node | None, terms: list[Node]) -> str:
    """Brackets that hold disjunctions of their own are wide, so several of those stand one above another."""
    wide = sum(any(line[0] == "either" for line in each[3:]) for each in terms)
    abreast = 1 if wide > 1 else _SIDE_BY_SIDE
    groups = [terms[first : first + abreast] for first in range(0, len(terms), abreast)]
    rows = [" \\lor\n".join(map(_math, group)) for group in groups]
    whole = rows[0] if len(rows) == 1 else _stack([rows[0], *(rf"{{}}\lor {each}" for each in rows[1:])])
    return rf"{whole} \quad {_math(ranging)}" if ranging else whole


def _stack(lines: list[str]) -> str:
    rows = " \\\\ \\noalign{\\vskip2pt}\n".join(lines)
    return f"\\begin{{array}}{{@{{}}c@{{}}}}\n{rows}\n\\end{{array}}"

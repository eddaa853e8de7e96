"""Text from the bytes of a file, however an editor or a spreadsheet saved it."""

import codecs
import re

from designer.design.problems import DesignError

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SIGNATURES = {
    b"PK\x03\x04": "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old Office document",
    b"\x1f\x8b": "a compressed file",
    b"%PDF-": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"{\\rtf": "rich text (RTF)",
}


# Western text has a few accented letters at a time; whole words of them are Cyrillic, Greek or East Asian.
_NOT_WESTERN = re.compile(
    rb"[\xc0-\xff]{4}|[\xa1-\xff]{6}|(?<![A-Za-z\xa1-\xff])[\xa1-\xff]{0,2}[\xc0-\xff]{2}[\xa1-\xff]+(?![A-Za-z\xa1-\xff])"
    rb"|(?:[\x81-\x9f][\x40-\xfc]){3}"
)


def decode(content: bytes) -> str:
    """Reads UTF-8, UTF-16, UTF-32 or Windows-1252, drops a byte-order mark, and ends lines with "\\n".

    XML may also be in the code page that it declares.
    """
    for signature, kind in _SIGNATURES.items():
        if content.startswith(signature):
            raise DesignError(f"This is {kind}, not a plain text file.")
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content[: error.start].decode(encoding, "replace").count("\n") + 1
        raise DesignError(
            f"The text on line {line} cannot be read: the file is damaged, or in a code page other than "
            "the Western European one. Save it with the encoding UTF-8."
        ) from None
    if "\0" in text:
        raise DesignError("This is not a text file: it holds zero bytes.")
    return plain_lines(text)


def is_guessed(content: bytes) -> bool:
    """Whether `decode` takes the letters beyond ASCII for Windows-1252, which no file can confirm."""
    return _encoding(content) == "cp1252" and _declared(content) is None


def plain_lines(text: str) -> str:
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # With no mark, wide encodings show in where the zero bytes of the Latin letters fall.
    zeros = [content[start:400:4].count(0) > len(content[start:400:4]) / 2 for start in range(4)]
    match zeros:
        case [False, True, True, True]:
            return "utf-32-le"
        case [True, True, True, False]:
            return "utf-32-be"
        case [False, True, False, True]:
            return "utf-16-le"
        case [True, False, True, False]:
            return "utf-16-be"
    readable = content.decode("utf-8", "replace")
    broken = readable.count("\ufffd")
    sound = len(readable) - len(readable.encode("ascii", "ignore")) - broken
    if broken and (declared := _declared(content)):
        return declared
    return "cp1252" if broken > sound and not _NOT_WESTERN.search(content) else "utf-8"


def _declared(content: bytes) -> str | None:
    """An XML file's code page. A claim to be UTF is often false, and the bytes show that anyway."""
    found = re.match(rb"""\s*<\?xml[^>]*encoding=["']([\w-]{1,30})""", content)
    try:
        name = codecs.lookup(found[1].decode()).name if found else ""
    except LookupError:
        return None
    return name if re.match(r"cp\d|iso8859|gb|big5|shift_jis|euc_|koi8|mac-", name) else None

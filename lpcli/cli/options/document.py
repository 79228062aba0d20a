"""An options file as TOML: its tables, and the line on which a key stands."""

import re
import tomllib
from dataclasses import dataclass
from typing import Any

from lpcli.core.errors import ReadError
from lpcli.system.files import read_bytes

MOST_BYTES = 1 << 20  # far more than all options take, so a larger file is a model or a device given by mistake
PLACE = re.compile(r"(.*) \(at line (\d+), (column \d+)\)", re.DOTALL)  # how tomllib ends its messages
HEADER = re.compile(r"\s*\[+([\w\s.\"'-]+)\]+\s*(?:#.*)?$")
ASSIGNMENT = re.compile(r"([\w\s.\"'-]+)=")


@dataclass(frozen=True)
class Document:
    path: str
    text: str
    table: dict[str, Any]

    def error(self, keys: tuple[str, ...], cause: str) -> ReadError:
        """`keys` lead from the top of the file to the value at fault."""
        return ReadError(self.path, self._line_of(keys), cause)

    def _line_of(self, keys: tuple[str, ...]) -> int | None:
        """tomllib keeps no positions. A key within an inline table gets the line of that table."""
        table: tuple[str, ...] = ()
        for number, line in enumerate(self.text.split("\n"), 1):
            if header := HEADER.match(line):
                table = _dotted(header[1])
                if table[: len(keys)] == keys:
                    return number
            elif assignment := ASSIGNMENT.match(line):
                assigned = table + _dotted(assignment[1])
                if assigned[: len(keys)] == keys[: len(assigned)]:
                    return number
        return None


def read_document(path: str) -> Document:
    text = _read_text(path)
    try:
        return Document(path, text, tomllib.loads(text))
    except RecursionError:
        raise ReadError(path, None, "not valid TOML: it is nested too deeply") from None
    except ValueError as fault:
        if place := PLACE.fullmatch(str(fault)):
            raise ReadError(path, int(place[2]), f"not valid TOML at {place[3]}: {place[1]}") from None
        last_line = text.rstrip().count("\n") + 1 if "end of document" in str(fault) else None
        raise ReadError(path, last_line, f"not valid TOML: {fault}") from None


def _read_text(path: str) -> str:
    content = read_bytes(path, MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise ReadError(path, None, "this is too large to be an options file")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError as fault:
        line = content.count(b"\n", 0, fault.start) + 1
        raise ReadError(path, line, "not valid TOML: save the file as UTF-8") from None


def _dotted(key: str) -> tuple[str, ...]:
    return tuple(part.strip().strip("\"'") for part in key.split("."))

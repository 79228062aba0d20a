"""The names of an .nl file's variables, constraints and objectives, which stand in STUB.col and STUB.row."""

import os
from typing import NamedTuple

from lpcli.core.wording import counted
from lpcli.formats.archives import without_archive_suffix
from lpcli.formats.nl.header import NlHeader
from lpcli.formats.text import decode


class NlNames(NamedTuple):
    columns: list[str]
    rows: list[str]
    objectives: list[str]
    warnings: list[str]


def names_beside(path: str, header: NlHeader) -> NlNames:
    """Where a file is missing or does not fit, the names are AMPL's generic ones, such as _svar[1]."""
    stub, warnings = without_archive_suffix(path).removesuffix(".nl"), list[str]()
    columns = _listed(f"{stub}.col", _generic("_svar", header.columns), warnings)
    rows = _listed(f"{stub}.row", _generic("_scon", header.rows) + _generic("_sobj", header.objectives), warnings)
    return NlNames(columns, rows[: header.rows], rows[header.rows :], warnings)


def _generic(family: str, count: int) -> list[str]:
    return [f"{family}[{number}]" for number in range(1, count + 1)]


def _listed(path: str, generic: list[str], warnings: list[str]) -> list[str]:
    if not os.path.isfile(path):
        return generic
    try:
        with open(path, "rb") as file:
            names = [decode(line.strip()) for line in file if line.strip()]
    except OSError as fault:
        warnings.append(f"{path} is ignored, since it cannot be read: {fault.strerror}")
        return generic
    if len(set(names)) == len(names) == len(generic):
        return names
    warnings.append(f"{path} is ignored: it does not hold {counted(len(generic), 'different name')}")
    return generic

"""A result as a file, in the format that the extension names, or as a pandas table."""

import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from lpcli.core.errors import OptionError
from lpcli.core.options import unknown
from lpcli.core.result import Result
from lpcli.system.files import as_path, check_writable, replacing

EXTENSIONS = (".json", ".csv", ".sol")
TABLES = ("columns", "rows")

Fields = Callable[[], Mapping[str, Any]]  # gives the JSON object, to which a command may have added


def as_json(fields: Mapping[str, object]) -> str:
    """Strict JSON on one line, in ASCII."""
    import json

    return json.dumps(fields, allow_nan=False)


def result_extension(path: str) -> str:
    extension = os.path.splitext(path)[1].lower()
    if extension not in EXTENSIONS:
        raise unknown("result file extension", extension, EXTENSIONS)
    return extension


def write_result(result: Result, path: object, fields: Fields | None = None) -> None:
    """Write the file whole or not at all."""
    name = as_path("the result file", path)
    extension = result_extension(name)
    check_writable(name)
    with replacing(name) as file:
        file.writelines(map(str.encode, result_pieces(result, extension, fields)))


def result_pieces(result: Result, extension: str, fields: Fields | None = None) -> Iterable[str]:
    """The text of such a file. Only the writer that is needed is imported."""
    if extension == ".json":
        return as_json((fields or result.as_dict)()), "\n"
    if extension == ".csv":
        from lpcli.formats.solution_csv import csv_pieces

        return csv_pieces(result)
    from lpcli.formats.solution_highs import sol_pieces

    return sol_pieces(result)


def frame_of(result: Result, kind: str) -> Any:
    """The lines of the CSV result for the "columns" or the "rows". A missing number is NaN, and no limit is ±inf."""
    from importlib import import_module

    from lpcli.formats.solution_csv import HEADER, vectors_of

    if not isinstance(kind, str) or kind not in TABLES:
        raise unknown("table", kind, TABLES)
    try:
        pandas = import_module("pandas")
    except ImportError:
        raise OptionError("to_frame needs pandas: pip install pandas") from None
    names, vectors = vectors_of(result, kind.removesuffix("s"))
    numbers = [np.full(len(names), np.nan) if vector is None else vector + 0.0 for vector in vectors]
    states = list(getattr(result.basis, kind).values()) if result.basis else None
    fields = dict(zip(HEADER[2:], [*numbers, states, str(result.status)], strict=True))
    return pandas.DataFrame(fields, index=pandas.Index(names, name="name"))

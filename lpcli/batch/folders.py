"""The model files that the paths of a command line stand for, and what in their folders is passed over."""

import os
from collections import deque
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple

from lpcli.batch.jobs import model_name
from lpcli.core.errors import OptionError, ReadError
from lpcli.formats.writing import FORMATS

EXTENSIONS = tuple(f".{format}" for format in FORMATS)
ARCHIVE = ".zip"  # names its model inside, so it needs no other extension

HIDDEN = "hidden: its name starts with a dot"
NOT_A_MODEL = f"its name does not end in {' or '.join(EXTENSIONS)}, compressed or not"
SUBFOLDER = "a subfolder: pass --recursive to take its models"
LOOP = "a link to a folder that contains it"


class Skipped(NamedTuple):
    path: str
    reason: str


@dataclass
class Found:
    files: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    empty_folders: list[str] = field(default_factory=list)  # those of the given paths that yield no model


def find_models(paths: Sequence[str], recursive: bool = False, own_files: Iterable[str | None] = ()) -> Found:
    """A path that is no folder stands for itself, even if it does not exist.

    What is taken by way of another path does not count as skipped, nor do the files that the run itself uses.
    """
    if "-" in paths:
        raise OptionError("a batch takes files and folders, not standard input")
    searches = {path: _search(path, recursive) if os.path.isdir(path) else Found([path]) for path in paths}
    files = {os.path.abspath(file): file for found in searches.values() for file in found.files}
    named = set(map(os.path.abspath, paths))
    own = {os.path.realpath(file) for file in own_files if file is not None}
    entries = {os.path.abspath(entry.path): entry for found in searches.values() for entry in found.skipped}
    skipped = [entry for path, entry in entries.items() if path not in named and os.path.realpath(path) not in own]
    return Found(list(files.values()), skipped, [path for path, found in searches.items() if not found.files])


def _search(root: str, recursive: bool) -> Found:
    """Each folder is searched once. Links wait until last, so that a model goes by its real path if it has one here."""
    found, waiting = Found(), deque([root])
    searched: dict[str, str] = {}  # the path by which each real folder was reached
    while waiting:
        folder = waiting.popleft()
        if (first := searched.setdefault(os.path.realpath(folder), folder)) != folder:
            found.skipped.append(Skipped(folder, f"the same folder as {first}"))
            continue
        for path in _entries(folder):
            if reason := _why_skipped(path, recursive):
                found.skipped.append(Skipped(path, reason))
            elif not os.path.isdir(path):
                found.files.append(path)
            elif os.path.islink(path):
                waiting.append(path)
            else:
                waiting.appendleft(path)
    return Found(sorted(found.files, key=os.path.split), sorted(found.skipped))


def _entries(folder: str) -> list[str]:
    try:
        return [os.path.join(folder, name) for name in sorted(os.listdir(folder))]
    except OSError as fault:
        raise ReadError(folder, None, f"cannot be read: {fault.strerror}") from None


def _why_skipped(path: str, recursive: bool) -> str | None:
    name = os.path.basename(path).lower()
    if name.startswith("."):
        return HIDDEN
    if os.path.isdir(path):
        return LOOP if _leads_back(path) else None if recursive else SUBFOLDER
    if name.endswith(ARCHIVE) or model_name(name).endswith(EXTENSIONS):
        return None
    return NOT_A_MODEL if os.path.exists(path) else "a link that leads nowhere"


def _leads_back(path: str) -> bool:
    """Whether this is a link to its own folder, or to one above that."""
    return PurePath(os.path.realpath(os.path.dirname(path))).is_relative_to(os.path.realpath(path))

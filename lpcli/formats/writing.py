"""From a model to a file."""

import os
from dataclasses import dataclass
from importlib import import_module

from lpcli.core.errors import ModelError, OptionError
from lpcli.core.model import Model
from lpcli.core.options import unknown
from lpcli.system.files import check_writable, write_whole

FORMATS = ("mps", "lp")

# The module of each, and settings that are several times faster than its defaults for files a little larger.
COMPRESSORS: dict[str, tuple[str, dict[str, int]]] = {
    ".gz": ("gzip", {"compresslevel": 6, "mtime": 0}),  # without a time, the same model gives the same bytes
    ".bz2": ("bz2", {}),
    ".xz": ("lzma", {"preset": 2}),
}


def write(
    model: Model, path: str | os.PathLike[str], format: str | None = None, *, fixed: bool = False
) -> tuple[str, ...]:
    """Write the model, whole or not at all, as .mps or .lp; a further .gz, .bz2 or .xz compresses it.

    `format` overrides the extension, and `fixed` asks for fixed MPS. Returns a warning for each kind of change that
    the format forced, such as replaced names.
    """
    if not isinstance(model, Model):
        raise ModelError(f"write takes a Model and then a path, not {type(model).__name__} first")
    if not isinstance(path, str | os.PathLike):
        raise OptionError(f"write takes the path of a file, not {path!r}")
    target = Target.of(os.fsdecode(path), format, fixed)
    check_writable(target.path)
    return target.write(model)


@dataclass(frozen=True)
class Target:
    """A file to be written, and its form."""

    path: str
    format: str
    fixed: bool
    compression: str | None

    @classmethod
    def of(cls, path: str, format: str | None, fixed: bool) -> "Target":
        stem, last = os.path.splitext(path.lower())
        compression = last if last in COMPRESSORS else None
        if format is None:
            format = (os.path.splitext(stem)[1] if compression else last).removeprefix(".")
            if format not in FORMATS:
                raise OptionError(f"{path}: the name must end in .mps or .lp, which .gz, .bz2 or .xz may follow")
        if format not in FORMATS:
            raise unknown("format", format, FORMATS)
        if fixed and format != "mps":
            raise OptionError("only MPS has a fixed form")
        return cls(path, format, fixed, compression)

    def text(self, model: Model) -> tuple[str, tuple[str, ...]]:
        """The lines, without a last newline, and the warnings."""
        from lpcli.formats.writers import lp, mps

        lines = lp.lp_lines if self.format == "lp" else mps.fixed_mps_lines if self.fixed else mps.free_mps_lines
        notes: list[str] = []
        return "\n".join(lines(model, notes)), tuple(notes)

    def write(self, model: Model) -> tuple[str, ...]:
        text, warnings = self.text(model)
        content = f"{text}\n".encode()
        if self.compression:
            module, settings = COMPRESSORS[self.compression]
            content = import_module(module).compress(content, **settings)
        write_whole(self.path, content)
        return warnings

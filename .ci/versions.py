"""For `.ci/installs`: print the `lowest` version of each library as a pin, or the path of the `newest-python`."""

import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

FOR_DEVELOPERS = ("test", "dev")


def lowest() -> str:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())["project"]
    extras = (needs for name, needs in project["optional-dependencies"].items() if name not in FOR_DEVELOPERS)
    stated = [*project["dependencies"], *(need for needs in extras for need in needs)]
    return "\n".join(re.sub(r">=([\w.]+)(,[^;]*)?", r"==\1", need, count=1) for need in stated)


def newest_python() -> str:
    """Among those on the path and those that pyenv keeps."""
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    folders = [*map(Path, os.get_exec_path()), *pyenv.glob("versions/*/bin")]
    found = (path for folder in folders for path in folder.glob("python3.*") if path.suffix[1:].isdecimal())
    newest_first = sorted(found, key=lambda path: -int(path.suffix[1:]))
    return str(next(filter(can_build, newest_first), sys.executable))


def can_build(python: Path) -> bool:
    program = "import ensurepip, sysconfig; open(sysconfig.get_path('include') + '/Python.h')"
    return subprocess.run([python, "-c", program], capture_output=True).returncode == 0


if __name__ == "__main__":
    print({"lowest": lowest, "newest-python": newest_python}[sys.argv[1]]())

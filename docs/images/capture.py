"""Run lpcli on a pseudo-terminal, and keep what stays on the screen as solve.svg, beside this script.

In the folder of the model: python path/to/capture.py solve ship04s.mps --method pc --linsolve chol
"""

import io
import os
import pty
import re
import shlex
import subprocess
import sys
import termios
from contextlib import suppress
from pathlib import Path

from rich.console import Console
from rich.terminal_theme import MONOKAI
from rich.text import Text

ROWS, COLUMNS = 50, 100
PICTURE = Path(__file__).with_name("solve.svg")
SPINNER = re.compile(r"[^\n]*(?:\r?\n\x1b\[\?25h\r\x1b\[1A|\r)\x1b\[2K")  # a line, and the codes that erase it
CURSOR = re.compile(r"\x1b\[\?25[hl]")
OUTSIDE_LINKS = re.compile(r"@font-face \{.*?\}|<!--.*?-->", re.DOTALL)  # Rich's web fonts, and its address
FONTS = '"DejaVu Sans Mono", Menlo, Consolas, monospace'


def on_a_terminal(arguments: list[str]) -> str:
    reader, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (ROWS, COLUMNS))
    environment = {name: value for name, value in os.environ.items() if name not in ("NO_COLOR", "COLUMNS")}
    command, printed = [sys.executable, "-m", "lpcli", *arguments], b""
    streams = {"stdin": terminal, "stdout": terminal, "stderr": terminal}
    with subprocess.Popen(command, env=environment | {"TERM": "xterm-256color"}, **streams) as process:
        os.close(terminal)
        with suppress(OSError):  # how Linux reports that the other end has closed
            while chunk := os.read(reader, 4096):
                printed += chunk
    os.close(reader)
    if process.returncode:
        sys.exit(printed.decode())
    return CURSOR.sub("", SPINNER.sub("", printed.decode())).replace("\r\n", "\n")


def as_svg(command: str, screen: str) -> str:
    console = Console(record=True, width=COLUMNS, file=io.StringIO())
    console.print(Text.assemble(("$ ", "green"), (command, "bold")), Text.from_ansi(screen.rstrip()), sep="\n")
    svg = OUTSIDE_LINKS.sub("", console.export_svg(title="lpcli", theme=MONOKAI, unique_id="t"))
    lines = svg.replace("Fira Code, monospace", FONTS).splitlines()
    return "".join(f"{line.strip()}\n" for line in lines if line.strip())


if __name__ == "__main__":
    PICTURE.write_text(as_svg(shlex.join(["lpcli", *sys.argv[1:]]), on_a_terminal(sys.argv[1:])), encoding="utf-8")

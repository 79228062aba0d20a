"""What a process shows on a real terminal."""

import os
import re
import termios
from contextlib import suppress
from pathlib import Path

import pytest


@pytest.fixture
def on_terminal(spawn):
    def screen(line, width=80, **environment):
        ours, theirs = os.openpty()
        termios.tcsetwinsize(theirs, (24, width))
        process = spawn(line, environment, stdout=theirs, stderr=theirs)
        os.close(theirs)
        shown = b""
        with open(ours, "rb", buffering=0) as terminal, suppress(OSError):  # Linux ends a terminal with an error
            while chunk := terminal.read(4096):
                shown += chunk
        assert process.wait() == 0
        return shown.decode()

    return screen


def visible_lines(shown):
    return re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", shown).splitlines()


@pytest.mark.parametrize("width", [80, 120])
def test_the_table_fits_the_terminal(on_terminal, width):
    lines = visible_lines(on_terminal("solve blend.mps --method pc", width))
    assert max(map(len, lines)) <= width
    (header,) = [line.split() for line in lines if line.startswith("iter")]
    assert {"objective", "gap", "p.resid", "d.resid", "mu", "pstep", "dstep", "time"} <= set(header)


def test_a_terminal_gets_colour_unless_it_is_refused(on_terminal):
    colour = re.compile(r"\x1b\[(\d+;)*3\dm")
    assert colour.search(on_terminal("solve knapsack.mps"))
    assert not colour.search(on_terminal("solve knapsack.mps", NO_COLOR="1"))


def test_names_are_not_markup(on_terminal):
    model = Path("workshop.mps").read_text().replace("tables", "x[/red]").replace("workshop", "[b]:smile:\x1b[2J")
    Path("odd.mps").write_text(model)
    shown = on_terminal("solve odd.mps")
    assert "x[/red]" in shown
    assert "[b]:smile:\\x1b[2J" in shown

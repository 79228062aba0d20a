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


LONG_NAMES = """Maximize
 margin: 1234567.891 {tables} + 0.00001 chairs + 98765432.1 shelves
Subject To
 {hours}: 8.1234567 {tables} + 2.7654321 chairs + 4444.123 shelves <= 412345678912.5
 labour: 4.3 {tables} + 3 chairs + 2.123456 shelves <= 28012345678.9
End
""".format(
    tables="large_oak_dining_tables_made_in_the_northern_works",
    hours="machine_hours_of_the_second_assembly_line_before_easter",
)


def numbers_in(text):
    return {word for word in text.split() if re.fullmatch(r"\[?-?\d[-+\d./e]*\]?", word)}


@pytest.mark.parametrize(("width", "terminal"), [(60, "xterm"), (80, "xterm"), (60, "dumb")])
@pytest.mark.parametrize("line", ["explain long.lp", "solve long.lp --tableau -q", "solve transport.mps --tableau -q"])
def test_no_line_is_too_wide_and_no_number_is_split(cli, on_terminal, line, width, terminal):
    Path("long.lp").write_text(LONG_NAMES)
    lines = visible_lines(on_terminal(line, width, TERM=terminal))
    assert max(map(len, lines)) <= width
    assert numbers_in("\n".join(lines)) == numbers_in(cli(line).out)


def test_tableaux_on_standard_error_are_fitted_too(on_terminal):
    *lines, _json = visible_lines(on_terminal("solve transport.mps --tableau --json -q", 60))
    assert "(continued)" in lines
    assert max(map(len, lines)) <= 60


def test_prose_fills_a_narrow_terminal(on_terminal):
    lines = visible_lines(on_terminal("explain workshop.mps", 60))
    assert "objective for each unit that the limit rises, while the" in lines

"""Outputs that are sent to an open stream, and streams that are not what they claim or lack some characters."""

import gzip
import io
import json
import os
import sys
from pathlib import Path

import pytest

from lpcli.cli.program import run

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="the names are Linux's")


@on_linux
@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("solve workshop.mps -q -o to.json", b'"schema"'),
        ("solve workshop.mps -q --log to.jsonl", b'"iteration"'),
        ("solve workshop.mps -q --write-basis to.bas", b"ENDATA"),
        ("solve workshop.mps -q --plot to.svg", b"</svg>"),
        ("explain workshop.mps --csv to.csv", b"kind,"),
        ("explain overbooked.mps -o to.lp", b"End"),
        ("convert workshop.mps to.mps", b"ENDATA"),
        ("batch workshop.mps -q --csv to.csv", b"file,label"),
        ("batch workshop.mps -q --junit to.xml", b"<testsuite"),
        ("batch workshop.mps -q --results to.jsonl", b'"schema"'),
        ("batch workshop.mps -q --plot to.svg", b"</svg>"),
    ],
)
def test_every_output_goes_on_from_what_its_stream_holds(cli, line, sign):
    with open("out", "wb", buffering=0) as file:
        os.symlink(f"/dev/fd/{file.fileno()}", line.split()[-1])
        file.write(b"earlier\n")
        assert cli(line).code != 2
        file.write(b"later\n")
    content = Path("out").read_bytes()
    assert content.startswith(b"earlier\n")
    assert content.endswith(b"later\n")
    assert sign in content


@on_linux
def test_outputs_share_standard_output_with_the_answer(spawn, finish):
    with open("out", "w") as file:
        process = spawn("batch workshop.mps -q --csv /dev/stdout --junit /dev/fd/1 --json", stdout=file)
        assert finish(process).code == 0
    junit, _, rest = Path("out").read_text().partition("file,label")
    assert junit.startswith("<?xml")
    assert json.loads(rest.splitlines()[-1])["schema"] == 1


@on_linux
def test_a_batch_resumes_from_the_file_behind_a_stream_and_does_not_replace_it(cli):
    with open("out", "ab") as file:
        for options in ("", "", "--seed 1"):
            assert cli(f"batch workshop.mps -q --resume --results /dev/fd/{file.fileno()} {options}").code == 0
        assert os.path.samestat(os.fstat(file.fileno()), os.stat("out"))
    assert len(Path("out").read_text().splitlines()) == 2


class FalseTerminal(io.TextIOWrapper):
    """It claims to be a terminal but has no size, as NUL on Windows."""

    def isatty(self):
        return True


@pytest.mark.parametrize("command", ["solve", "explain", "info", "batch"])
@pytest.mark.posix
def test_a_terminal_without_a_size_gets_plain_text(monkeypatch, command):
    with FalseTerminal(open("out", "wb")) as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", stream)
        patch.setattr(sys, "stderr", stream)
        assert run([command, "workshop.mps"]) == 0
    assert Path("out").read_text().replace("\n", "").isprintable()


def test_a_name_that_standard_error_cannot_encode_is_escaped(monkeypatch):
    with open("out", "w", encoding="cp1252") as stream, monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", stream)
        assert run(["solve", "é-ρ.mps"]) == 2
    assert Path("out").read_text("cp1252").startswith("é-\\u03c1.mps")


@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("explain workshop.mps --csv", b"kind,"),
        ("batch workshop.mps -q --csv", b"file,label"),
        ("batch workshop.mps -q --junit", b"<testsuite"),
        ("solve workshop.mps --write-basis", b"ENDATA"),
    ],
)
def test_an_output_is_compressed_as_its_name_says_or_refused_before_the_work(cli, line, sign):
    assert cli(f"{line} out.gz").code == 0
    assert sign in gzip.decompress(Path("out.gz").read_bytes())
    refused = cli(f"{line} out.7z")
    assert (refused.code, refused.out) == (2, "")

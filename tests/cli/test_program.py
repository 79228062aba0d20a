from pathlib import Path

import pytest

from lpcli.cli.commands.solve.command import solve
from lpcli.core.version import VERSION

MANUAL = Path(__file__).resolve().parents[2] / "docs" / "command-line.md"


def test_version(cli):
    outcome = cli("--version")
    assert (outcome.code, outcome.out) == (0, f"lpcli {VERSION}\n")


def test_help_lists_the_commands_and_is_an_error_only_if_not_asked_for(cli):
    asked, bare = cli("--help"), cli("")
    assert (asked.code, bare.code) == (0, 2)
    assert "Solve one model" in asked.out
    assert bare.err == asked.out


def test_the_manual_has_every_option():
    options = [name for parameter in solve.params for name in parameter.opts if name.startswith("-")]
    assert [name for name in options if f"`{name}" not in MANUAL.read_text()] == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("", "Missing argument"),
        ("absent.mps", "absent.mps: "),
        ("blend.mps --frobnicate", "No such option"),
        ("absent.mps --method magic", "unknown method 'magic'"),
        ("blend.mps --linsolve chl", "did you mean 'chol'"),
        ("blend.mps --set correctors", "NAME=VALUE"),
        ("blend.mps --method pc --set magic=1", "known: "),
        ("blend.mps --tol small", "--tol"),
        ("blend.mps --tol nan", "tol must"),
        ("blend.mps --threads 0", "threads must"),
        ("blend.mps --maximize --minimize", "exclude each other"),
        ("blend.mps -q -v", "exclude each other"),
        ("blend.mps -o out.xlsx", "known: .json"),
        ("blend.mps -o absent/out.json", "folder does not exist"),
        ("blend.mps --log ./blend.mps", "already reads or writes"),
        ("blend.mps --log out.json -o out.json", "already reads or writes"),
    ],
)
def test_bad_usage_is_named_on_standard_error_and_in_json(cli, arguments, cause):
    plain, in_json = cli(f"solve {arguments}"), cli(f"solve {arguments} --json")
    assert (plain.code, plain.out, in_json.code) == (2, "", 2)
    assert cause in plain.err
    message = in_json.json["error"]["message"]
    assert cause in message
    assert in_json.json == {"schema": 1, "status": "error", "error": {"message": message, "line": None}}


def test_a_malformed_file_is_named_with_its_line_and_costs_no_earlier_output(cli):
    Path("bad.mps").write_text("NAME bad\nROWS\n N cost\nCOLUMNS\n x stranger 1\nENDATA\n")
    earlier = [Path("out.json"), Path("run.jsonl")]
    for path in earlier:
        path.write_text("earlier")
    outcome = cli("solve bad.mps --json -o out.json --log run.jsonl")
    assert (outcome.code, outcome.json["error"]["line"]) == (2, 5)
    assert outcome.err.startswith("bad.mps:5: ")
    assert [path.read_text() for path in earlier] == ["earlier"] * 2


@pytest.mark.parametrize(
    ("fault", "code", "status"), [(MemoryError, 2, "error"), (KeyboardInterrupt, 130, "interrupted")]
)
@pytest.mark.parametrize("step", ["checked_options", "Reading.read", "Request.solve"])
def test_no_traceback_when_memory_or_patience_runs_out(cli, monkeypatch, step, fault, code, status):
    def fail(*_arguments, **_keywords):
        raise fault

    monkeypatch.setattr(f"lpcli.cli.commands.solve.command.{step}", fail)
    outcome = cli("solve blend.mps --json")
    assert (outcome.code, outcome.json["status"]) == (code, status)

"""`--options FILE`."""

import json
from pathlib import Path

import pytest

from lpcli.cli.options import solver


@pytest.fixture
def using(cli):
    def run(text, line="solve diet.lp"):
        Path("o.toml").write_bytes(text if isinstance(text, bytes) else text.encode())
        return cli(f"{line} --options o.toml")

    return run


@pytest.fixture
def options(using, monkeypatch):
    """The `Options` with which the command solves."""
    seen, resolve = [], solver.resolve
    monkeypatch.setattr(solver, "resolve", lambda *given: seen.append(resolve(*given)) or seen[-1])

    def of(text, flags=""):
        outcome = using(text, f"solve diet.lp {flags}")
        assert outcome.code != 2, outcome.err
        return seen[-1]

    return of


@pytest.mark.parametrize(
    ("text", "flags", "field", "value"),
    [
        ("time-limit = 60", "", "time_limit", 60),
        ("\ufefftime_limit = 1.5\r\n", "", "time_limit", 1.5),
        ("presolve = false", "", "presolve", False),
        ("no-presolve = true", "", "presolve", False),
        ("no_presolve = false", "", "presolve", True),
        ('method = "ipm"', "", "method", "pc"),
        ("minimize = true", "", "minimize", True),
        ("seed = 3\n[solve]\nseed = 4\n[batch]\nseed = 5", "", "seed", 4),
        ("minimize = true\n[solve]\nmaximize = true", "", "minimize", False),
        ("[solve]\nseed = 4", "--seed 0", "seed", 0),
        ("presolve = false", "--presolve", "presolve", True),
        ("minimize = true", "--maximize", "minimize", False),
        ("maximize = true", "--minimize", "maximize", False),
    ],
)
def test_the_command_line_beats_the_commands_table_which_beats_the_top(options, text, flags, field, value):
    assert getattr(options(text, flags), field) == value


@pytest.mark.parametrize(
    "text",
    [
        'set = {cuts = "central", radius = 500}',
        '[set]\ncuts = "central"\nradius = 500',
        'set = ["cuts=central", "radius=500"]',
        'set = "cuts=central"\n[solve.set]\nradius = 500',
    ],
)
def test_parameters_are_overruled_one_by_one(options, text):
    text = f'method = "ellipsoid"\nmax-iter = 1\n{text}'
    assert options(text).set == {"cuts": "central", "radius": 500}
    assert options(text, "--set radius=900").set == {"cuts": "central", "radius": 900}


def test_a_commands_own_options_may_be_set_and_overruled(using):
    assert using('json = true\noutput = "r.json"').json == json.loads(Path("r.json").read_text())
    assert len(using("quiet = true").out.splitlines()) == 1
    assert using("quiet = true", "solve diet.lp -v").code == 0
    whole, cut = (using("all = true", f"explain transport.mps {flags}").out for flags in ("", "--top 1"))
    assert len(cut) < len(whole)


def test_one_file_serves_all_three_commands(using):
    text = 'method = "hsd"\n[explain]\ntop = 3\n[batch]\nmethod = ["pc", "simplex"]\nmemory-limit = "4G"\njobs = 1'
    for command in ("solve", "explain"):
        outcome = using(text, f"{command} diet.lp --json")
        assert (outcome.json["method"], "warning" in outcome.err) == ("hsd", False)
    assert using(text, "batch diet.lp").out.splitlines()[1].split() == ["Model", "Objective", "pc", "simplex"]
    assert using(text, "batch diet.lp --method hsd -q").out.splitlines()[-2].startswith("Method")


def test_a_key_of_another_command_is_ignored_with_a_warning(using):
    outcome = using("jobs = 2\nmax-time-growth = 20")
    assert outcome.code == 0
    assert "solve has no --jobs, and ignores it: put it under [batch]" in outcome.err


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed = 1\ntime-limt = 60", "o.toml:2: unknown option 'time-limt' (did you mean 'time-limit'?)"),
        ("[bacth]\njobs = 1", "o.toml:1: unknown option 'bacth' (did you mean 'batch'?)"),
        ("jobs = 1\n[solve]\njobs = 1", "o.toml:3: unknown option of solve 'jobs'"),
        ("\nbatch = {jbos = 1}", "o.toml:2: unknown option of batch 'jbos' (did you mean 'jobs'?)"),
        ("solve = 1", "o.toml:1: solve: expected a table"),
        ('time-limit = "60"', "o.toml:1: time-limit: expected a number, not the string '60'"),
        ("threads = true", "o.toml:1: threads: expected a whole number, not true"),
        ("max-iter = 1.5", "o.toml:1: max-iter: expected a whole number, not 1.5"),
        ('presolve = "off"', "o.toml:1: presolve: expected true or false"),
        ('method = ["pc"]', "o.toml:1: method: expected a string, not a list"),
        ('method = "simplx"', "o.toml:1: method: unknown method 'simplx' (did you mean 'simplex'?)"),
        ("tol = 5", "o.toml:1: tol: tol must lie between"),
        ("jobs = 0", "o.toml:1: jobs: 0 is not in the range"),
        ("[batch]\nmethod = []", "o.toml:2: method: the list is empty"),
        ("[batch]\nmemory-limit = 500", "o.toml:2: memory-limit: '500' is not a size"),
        ('set = ["cuts"]', "o.toml:1: set: expected a table, or a list"),
        ("[set]\ncuts = [1]", "o.toml:1: set: expected a string or a number for cuts"),
        ("set.cuts = 1", "(o.toml sets set)"),
        ("maximize = true\nminimize = true", "exclude each other (o.toml sets maximize, minimize)"),
        ("scale = true\nno-scale = true", "o.toml:2: no-scale: the option is given twice"),
        ('options = "o.toml"', "o.toml:1: an options file cannot name another"),
        ('log = "a\\u0000"', "o.toml:1: log: the string holds a NUL"),
        ('log = "./o.toml"', "--log names ./o.toml, which is the options file"),
        ("seed = 1\nmethod = pc\n", "o.toml:2: not valid TOML at column 10"),
        ("seed = 1\nset = [", "o.toml:2: not valid TOML"),
        (b"seed = 1\n# \xe9", "o.toml:2: not valid TOML: save the file as UTF-8"),
        pytest.param("set = " + "[" * 5000, "o.toml: not valid TOML", id="nested"),
        pytest.param("#" * (2 << 20), "o.toml: this is too large", id="large"),
    ],
)
def test_a_bad_file_is_refused_with_its_place(using, text, message):
    outcome = using(text)
    assert (outcome.code, outcome.out) == (2, "")
    assert message in outcome.err


def test_an_absent_file_is_an_error_in_json_too(cli):
    outcome = cli("explain diet.lp --json --options absent.toml")
    assert outcome.code == 2
    assert outcome.json["error"]["message"].startswith("absent.toml: cannot be read")


def test_a_solve_without_the_option_loads_nothing_for_it(spawn, finish):
    imports = finish(spawn("solve blend.mps -q", {"PYTHONPROFILEIMPORTTIME": "1"})).err
    assert "lpcli.cli.options.solver" in imports
    assert "tomllib" not in imports

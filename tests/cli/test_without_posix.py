"""The program on a system that lacks what only POSIX has, as Windows does."""

from pathlib import Path

import pytest

import lpcli
from lpcli.cli.program import COMMANDS

# Python runs this at its start. The standard modules that come first choose their POSIX half by the platform's name,
# or by a trial import, and have another half for Windows.
SITECUSTOMIZE = """
import ctypes, os, select, signal, subprocess, sys
for name in "fcntl resource termios tty pty pwd grp syslog readline curses _posixshmem".split():
    sys.modules[name] = None
for module, names in {
    os: "fork forkpty register_at_fork sched_getaffinity sched_setaffinity sysconf confstr killpg fchmod fchown chown"
    " getuid geteuid getgid getpgid setsid nice mkfifo openpty wait wait4 getloadavg statvfs pread pwrite"
    " fdatasync posix_spawn set_blocking O_NONBLOCK O_CLOEXEC O_NOFOLLOW WNOHANG",
    signal: "SIGKILL SIGPIPE SIGHUP SIGQUIT SIGALRM SIGUSR1 SIGUSR2 SIGCHLD SIGWINCH SIGSTOP SIGTSTP SIGCONT SIGBUS"
    " alarm pause setitimer siginterrupt pthread_sigmask pthread_kill sigwait",
    select: "poll epoll",
}.items():
    for name in names.split():
        vars(module).pop(name, None)
"""


@pytest.fixture
def without_posix(spawn, finish):
    Path("site").mkdir()
    Path("site/sitecustomize.py").write_text(SITECUSTOMIZE)
    search_path = f"{Path('site').resolve()}:{Path(lpcli.__file__).parents[1]}"
    return lambda line, **environment: finish(spawn(line, {"PYTHONPATH": search_path, **environment}))


@pytest.mark.parametrize("command", ["", *COMMANDS])
def test_help_is_shown(without_posix, command):
    outcome = without_posix(f"{command} --help")
    assert (outcome.code, outcome.err) == (0, "")
    assert outcome.out.startswith(f"Usage: lpcli {command}")


@pytest.mark.parametrize(("words", "offer"), [("lpcli ba", "batch"), ("lpcli batch --resu", "--resume")])
def test_the_shell_gets_its_completions(without_posix, words, offer):
    request = {"_LPCLI_COMPLETE": "bash_complete", "COMP_WORDS": words, "COMP_CWORD": str(words.count(" "))}
    assert f"plain,{offer}" in without_posix("", **request).out.split()


@pytest.mark.parametrize(
    "line",
    [
        "solve blend.mps -o r.json --write-basis b.bas --log log.jsonl --options o.toml",
        "solve transport.mps --method pc --linsolve chol --exact",
        "explain workshop.mps",
        "verify blend.mps r.json",
        "info diet.lp",
        "convert diet.lp diet.mps.gz",
        "methods",
    ],
)
def test_every_command_but_batch_works(without_posix, cli, line):
    Path("o.toml").write_text("time-limit = 100\n[batch]\njobs = 1")
    cli("solve blend.mps -o r.json")
    outcome = without_posix(line)
    assert outcome.code == 0, outcome.err


def test_a_batch_is_refused_before_it_writes_anything(without_posix):
    outcome = without_posix("batch diet.lp --results r.jsonl")
    assert (outcome.code, outcome.out) == (2, "")
    assert outcome.err.startswith("error: a batch needs a POSIX system")
    assert not Path("r.jsonl").exists()

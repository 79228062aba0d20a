"""The manual's commands and snippets run, and its links lead somewhere."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import lpcli

ROOT = Path(__file__).resolve().parents[1]
PAGES = sorted([ROOT / "README.md", *ROOT.glob("docs/*.md"), *ROOT.glob("*/README.md")])
PAGES = [page for page in PAGES if not page.parent.name.startswith(".")]
VERDICT_CODES = (0, 3, 4)
GENERATOR = "python examples/supply_chain.py"


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def commands(page):
    """Save those that need a Dask scheduler: `batch/test_cluster.py` runs them on one of its own."""
    lines = "".join(blocks(page, "sh")).replace("\\\n", " ").splitlines()
    return [line for line in lines if line.startswith(("lpcli ", GENERATOR)) and "--scheduler" not in line]


def pages_with(find):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if find(page)], ids=lambda page: str(page.relative_to(ROOT))
    )


@pytest.fixture
def in_a_checkout(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pages_with(commands)
@pytest.mark.usefixtures("in_a_checkout")
def test_the_commands_reach_a_verdict(page, plain_public_model):
    """Those that need a Netlib model come last, as they skip where it is absent."""
    for line in sorted(commands(page), key=lambda line: "netlib/" in line):
        for path, name in re.findall(r"(netlib/([\w-]+)\.mps)", line):
            Path("netlib").mkdir(exist_ok=True)
            shutil.copyfile(plain_public_model(name), path)
        script = f'python() {{ {shlex.quote(sys.executable)} "$@"; }}\nlpcli() {{ python -m lpcli "$@"; }}\n{line}'
        done = subprocess.run(["sh", "-c", script], capture_output=True, text=True, timeout=120)
        assert done.returncode in VERDICT_CODES, f"{line}\n{done.stdout}{done.stderr}"


@pages_with(lambda page: blocks(page, "python"))
@pytest.mark.usefixtures("in_a_checkout")
def test_the_snippets_run_and_print_what_they_say(page, capsys):
    """A page is one program. A comment after `print` that is a bare word or number is what it prints."""
    names = {}
    for snippet in blocks(page, "python"):
        exec(compile(snippet, str(page), "exec"), names)
        printed = capsys.readouterr().out.splitlines()
        assert set(re.findall(r"^print\(.*\)  # (\S+)$", snippet, re.MULTILINE)) <= set(printed)


@pages_with(lambda _page: True)
def test_the_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings], anchor


def test_the_reference_has_every_public_name():
    listed = re.findall(r"^::: lpcli\.(\w+)$", (ROOT / "docs" / "api.md").read_text("utf-8"), re.MULTILINE)
    assert sorted([*listed, "__version__"]) == lpcli.__all__

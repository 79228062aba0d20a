"""A class name means one thing in the whole package."""

import ast
from collections import defaultdict
from pathlib import Path

import lpcli

PACKAGE = Path(lpcli.__file__).parent

# Released classes of the adapters, which are named as their libraries' users expect.
RELEASED_NAMESAKES = {
    ("adapters/cvxpy.py", "LPCLI"),
    ("adapters/linopy/conflicts.py", "Conflict"),
    ("adapters/optlang/model.py", "Model"),
    ("adapters/pulp.py", "LPCLI"),
    ("adapters/pyomo/direct.py", "LPCLI"),
}


def classes():
    return [
        (path.relative_to(PACKAGE).as_posix(), node.name)
        for path in sorted(PACKAGE.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ClassDef)
    ]


def test_no_two_classes_share_a_name():
    files_of = defaultdict(list)
    for file, name in classes():
        if (file, name) not in RELEASED_NAMESAKES:
            files_of[name].append(file)
    assert {name: files for name, files in files_of.items() if len(files) > 1} == {}


def test_each_listed_namesake_exists():
    assert RELEASED_NAMESAKES.issubset(classes())

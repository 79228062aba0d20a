"""Cython only warns of a struct's field that is left unset, and looks for an unknown one only when the code runs."""

import ast
from pathlib import Path

import pytest

import lpcli.presolve

SOURCES = [
    path for path in sorted(Path(lpcli.presolve.__file__).parent.glob("*.py")) if b"struct(" in path.read_bytes()
]


def assigned_calls(tree):
    """The variable and the call of each `variable = call(...)`."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Call):
            yield ast.unparse(node.targets[0]), node.value


def keywords(call):
    return {keyword.arg for keyword in call.keywords}


def attributes(function, variable):
    nodes = ast.walk(function)
    return {node.attr for node in nodes if isinstance(node, ast.Attribute) and ast.unparse(node.value) == variable}


@pytest.mark.parametrize("source", SOURCES, ids=lambda path: path.stem)
def test_each_record_is_written_and_read_by_exactly_its_fields(source):
    tree = ast.parse(source.read_text(encoding="utf-8"))
    declared = {
        name: keywords(call) for name, call in assigned_calls(tree) if ast.unparse(call.func) == "cython.struct"
    }
    read = {}
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        for variable, call in assigned_calls(function):
            called = ast.unparse(call.func)
            if called in declared:
                assert keywords(call) == declared[called]
            elif called == "cython.declare":
                read.setdefault(ast.unparse(call.args[0]), set()).update(attributes(function, variable))
    assert read == declared

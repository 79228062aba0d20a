import pytest

from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS


def test_methods_gives_a_line_to_each_name(cli):
    listed = {line.split()[0] for line in cli("methods").out.splitlines() if line}
    parameters = [parameter.name for method in METHODS.values() for parameter in method.parameters]
    assert listed >= {*METHODS, *LINEAR_SOLVERS, *parameters, "basis", "debug"}


@pytest.mark.parametrize("name", ["ipm", "interior-point"])
def test_the_common_names_of_an_interior_method_mean_pc(cli, name):
    (line,) = (line for line in cli("methods").out.splitlines() if line.startswith("pc "))
    assert name in line
    assert cli(f"solve blend.mps --json --method {name}").json["method"] == "pc"
    assert cli(f"batch blend.mps -q --method {name}").out.splitlines()[-1].split()[:3] == ["pc", "1", "1"]

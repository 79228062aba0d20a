from lpcli.pipeline.catalogue import LINEAR_SOLVERS, METHODS


def test_methods_gives_a_line_to_each_name(cli):
    listed = {line.split()[0] for line in cli("methods").out.splitlines() if line}
    parameters = [parameter.name for method in METHODS.values() for parameter in method.parameters]
    assert listed >= {*METHODS, *LINEAR_SOLVERS, *parameters, "basis"}

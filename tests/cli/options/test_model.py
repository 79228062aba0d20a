import pytest


@pytest.mark.parametrize("command", ["solve blend.mps", "info blend.mps", "convert blend.mps out.lp"])
def test_format_overrides_the_content(cli, command):
    assert [cli(f"{command} --format {format}").code for format in ("mps", "lp")] == [0, 2]

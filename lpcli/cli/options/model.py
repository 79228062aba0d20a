"""The `--format` option and the input path of every command that reads a model."""

import click

from lpcli.formats.recognition import FORMATS

format_option = click.option(
    "--format",
    type=click.Choice(tuple(FORMATS), case_sensitive=False),
    help="Read the model in this format, whatever its content suggests.",
)


def input_path(file: str) -> str:
    """The path by which an output could overwrite this input."""
    return "/dev/stdin" if file == "-" else file

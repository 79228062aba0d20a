"""The files of a result, as whole texts."""

from lpcli.formats.solution_csv import csv_pieces
from lpcli.formats.solution_highs import sol_pieces


def as_csv(result):
    return "".join(csv_pieces(result))


def as_sol(result):
    return "".join(sol_pieces(result))

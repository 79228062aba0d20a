"""What the tests of the readers share. As a program, a longer run of their fuzzing: `model_files.py ROUNDS SEED`."""

import random
import sys
import tempfile
from pathlib import Path

from lpcli.core.errors import ReadError
from lpcli.formats.reading import read

CASES = Path(__file__).parents[1] / "formats" / "cases"
PIECES = [
    *(b"", b" ", b"\n", b"\r", b"\t", b"\0\xff", b"\xc2\xa0", b"\xa0", b" 1e30 ", b"1e999", b" inf ", b"1e", b"e+"),
    *(b"<=", b"\nEnd\n", b"\nBounds\n", b"\nbin\n", b"\nst ", b" free", b"\nROWS\n", b"\nCOLUMNS\n", b"\nBOUNDS\n"),
    *(bytes([character]) for character in b"$*\\[]:+-=>.'(0x"),
]


def facts(model):
    arrays = (model.c, model.A.toarray(), model.row_lower, model.row_upper, model.column_lower, model.column_upper)
    return [array.tolist() for array in arrays], model.row_names, model.column_names, model.sense, model.constant


def mutated(content, generator):
    content = bytearray(content)
    for _ in range(generator.randint(1, 3)):
        at, other = generator.randint(0, len(content)), generator.randint(0, len(content))
        piece = generator.choice([*PIECES, content[other : other + 30], generator.randbytes(2)])
        content[at : at + generator.choice([0, 0, 1, 2, 5, 12, 40, len(content)])] = piece
    return content


def refused_mutants(format, rounds, seed, folder):
    """Read mutated cases, and count those refused. Any error but `ReadError` passes through."""
    generator = random.Random(seed)
    samples = [path.read_bytes() for path in sorted(CASES.glob(f"*.{format}"))]
    path, refused = folder / "mutant", 0
    for _ in range(rounds):
        path.write_bytes(mutated(generator.choice(samples), generator))
        try:
            read(path, generator.choice([None, format]))
        except ReadError:
            refused += 1
    return refused


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for name in ("mps", "lp"):
            print(name, "refused:", refused_mutants(name, int(sys.argv[1]), int(sys.argv[2]), Path(scratch)))

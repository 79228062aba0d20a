"""Files are written in pieces, compressed as their names say, and whole or not at all."""

import os
import sys
import tracemalloc

import numpy as np
import pytest
import scipy.sparse
from model_files import CASES, facts

import lpcli
from lpcli.core.errors import WriteError
from lpcli.formats import archives, sink
from lpcli.formats.solution_csv import csv_pieces
from lpcli.formats.solution_highs import sol_pieces
from lpcli.formats.writers import bands, blocks, lp, numerals

SIGNATURES = {".gz": b"\x1f\x8b", ".bz2": b"BZh", ".xz": b"\xfd7zXZ", ".zst": b"\x28\xb5\x2f\xfd", ".ZIP": b"PK"}
FORMS = [("mps", False), ("mps", True), ("lp", False)]


def random_model(rows, columns, entries, lower=-np.inf):
    rng = np.random.default_rng(0)
    places = rng.integers(rows, size=entries), rng.integers(columns, size=entries)
    A = scipy.sparse.coo_array((rng.integers(-400, 400, entries) / 8, places), shape=(rows, columns))
    names = {"row_names": [f"row{i}" for i in range(rows)], "column_names": [f"c{j}" for j in range(columns)]}
    return lpcli.Model(rng.integers(1, 9, columns), A, lower, 7, 0, 3, constant=2, **names)


def peak_of(action):
    action()  # the first time imports modules
    tracemalloc.start()
    try:
        action()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


@pytest.fixture
def small():
    return lpcli.read(CASES / "lp-operators.lp")


@pytest.mark.parametrize(("format", "fixed"), FORMS)
@pytest.mark.parametrize("lower", [-np.inf, -1], ids=["one-sided", "ranged"])
def test_writing_takes_less_memory_than_the_file(tmp_path, format, fixed, lower):
    model, path = random_model(1000, 3000, 150_000, lower), tmp_path / f"m.{format}"
    assert peak_of(lambda: lpcli.write(model, path, fixed=fixed)) < path.stat().st_size


@pytest.fixture(scope="module")
def wide_result():
    return lpcli.solve(random_model(5, 30_000, 100))


@pytest.mark.parametrize("pieces", [csv_pieces, sol_pieces])
def test_a_solution_is_made_in_less_memory_than_its_text(wide_result, pieces):
    size = sum(map(len, pieces(wide_result)))
    assert peak_of(lambda: sum(map(len, pieces(wide_result)))) < size


def test_a_basis_is_written_without_a_list_of_its_lines(wide_result, tmp_path):
    peak = peak_of(lambda: lpcli.write_basis(wide_result.basis, wide_result.model, tmp_path / "b", "highs"))
    assert peak < wide_result.model.columns * sys.getsizeof("") / 2


@pytest.mark.parametrize(("format", "fixed"), FORMS)
def test_the_size_of_the_pieces_does_not_show_in_the_file(tmp_path, monkeypatch, format, fixed):
    model = random_model(40, 60, 300, lower=np.resize([-np.inf, 1, 7], 40))
    for name, size in (("whole", 10**6), ("cut", 3)):
        for module, constant in ((blocks, "BLOCK"), (lp, "BLOCK"), (sink, "LINES_PER_PIECE")):
            monkeypatch.setattr(module, constant, size)
        monkeypatch.setattr(bands, "BANDS", 1 + model.nonzeros // size)
        lpcli.write(model, tmp_path / name, format, fixed=fixed)
    assert (tmp_path / "cut").read_bytes() == (tmp_path / "whole").read_bytes()


def test_a_value_is_spelt_once_however_many_blocks_hold_it():
    values, spelt = np.append(np.tile(np.arange(blocks.BLOCK) / 7, 3), [-2.2250738585072014e-308] * 2 + [-1]), []
    texts = numerals.spell_all(values, lambda value: spelt.append(value) or numerals.exact(value))
    assert list(map(float, texts)) == values.tolist()
    assert len(spelt) == len(set(spelt))


@pytest.mark.parametrize("name", ["m.lp", "m.lp.zst", "m.lp.zip"])
@pytest.mark.parametrize(("fault", "raised"), [(OSError(28, "Full"), WriteError), (KeyboardInterrupt,) * 2])
def test_a_write_that_fails_halfway_loses_nothing(tmp_path, name, fault, raised):
    def pieces():
        yield "new\n" * 10**5
        raise fault

    (tmp_path / name).write_text("old")
    with pytest.raises(raised):
        sink.write_text(str(tmp_path / name), pieces())
    assert ((tmp_path / name).read_text(), os.listdir(tmp_path)) == ("old", [name])


@pytest.mark.posix
def test_a_link_is_followed_and_permissions_are_kept(tmp_path, small):
    (tmp_path / "real").touch(0o600)
    (tmp_path / "m.lp").symlink_to("real")
    lpcli.write(small, tmp_path / "m.lp")
    assert (tmp_path / "real").read_text().endswith("End\n")
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("ending", SIGNATURES)
def test_a_file_is_compressed_as_its_name_says(tmp_path, small, ending):
    plain = tmp_path / "m.lp"
    by_name, by_option, basis_file = (tmp_path / f"{stem}{ending}" for stem in ("m.lp", "m", "basis"))
    basis = lpcli.solve(small).basis
    for path, format in ((plain, None), (by_name, None), (by_option, "lp")):
        lpcli.write(small, path, format)
    lpcli.write_basis(basis, small, basis_file)
    assert all(path.read_bytes().startswith(SIGNATURES[ending]) for path in (by_name, by_option, basis_file))
    assert facts(lpcli.read(by_name)) == facts(lpcli.read(by_option)) == facts(lpcli.read(plain))
    assert lpcli.read_basis(basis_file, small).columns == basis.columns


@pytest.mark.parametrize(("name", "cause"), [("m.lp.7z", "does not write .7z"), ("m.lp.zst", "needs the module")])
def test_an_archive_that_cannot_be_written_is_refused(tmp_path, monkeypatch, small, name, cause):
    monkeypatch.setitem(sys.modules, archives.ZSTANDARD, None)
    with pytest.raises(lpcli.OptionError, match=cause):
        lpcli.write(small, tmp_path / name, "lp")
    assert os.listdir(tmp_path) == []

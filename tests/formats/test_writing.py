import numpy as np
import pytest
from other_solvers import clp_optimum, glpsol_optimum, highs_optimum
from random_lps import optimal_lp, unplanted_lp
from solution_texts import as_sol

import lpcli
from lpcli import Model

INF = np.inf
FORMS = [("m.mps", False), ("m.mps", True), ("m.lp", False)]
ARRAYS = ("c", "row_lower", "row_upper", "column_lower", "column_upper", "integer")
ODD_NAMES = [
    *("a b", "a_b", "a\tb", "a\nb", "", "1st", ".5", "e1", "E", "inf", "inflow", "nano", "free", "End", "st", "s.t."),
    *("x[1,2]", "x(1,2)", "a+b", "a/b", "a:b", "\\a", "$a", "*a", ";a", "-", "é", "e", "煤", "油", "\x1b[2J", "\ud800"),
    *("RHS", "BND", "RNG", "obj", "NAME", "OBJSENSE", "ENDATA", "BOUNDS", "'MARKER'", "MARKER", "max", "subject", "to"),
    *("long_name_1", "long_name_2", "long_n~2"),
]


def assert_same(read, model):
    for part in ARRAYS:
        assert np.array_equal(getattr(read, part), getattr(model, part)), part
    assert np.array_equal(read.A.toarray(), model.A.toarray())
    assert (read.sense, read.constant) == (model.sense, model.constant)
    assert (read.row_names, read.column_names) == (model.row_names, model.column_names)


def assert_all_find(optimum, path, fixed):
    layout = "--lp" if path.suffix == ".lp" else "--mps" if fixed else "--freemps"
    found = [highs_optimum(path), glpsol_optimum(path, layout), clp_optimum(path)]
    assert [*found, lpcli.solve(lpcli.read(path)).objective] == pytest.approx([optimum] * 4, rel=1e-6, abs=1e-7)


@pytest.mark.parametrize(("file", "fixed"), FORMS)
def test_every_kind_of_row_and_column_is_kept(file, fixed, tmp_path):
    lower, upper = [0, 0, -INF, -INF, 2, -3, 0, 0, 1], [INF, 5, INF, -1, 2, -2, -4, INF, INF]
    A = np.outer([1, 0, -2.5, 3], [0, 1, 2, 3, 4, 5, 6, 7, 8])
    integer = [0, 1, 1, 0, 0, 1, 0, 1, 1]
    model = Model(A[0] % 2, A, [1, -1, -INF, -INF], [1, INF, 0, INF], lower, upper, integer=integer)
    model = model.replace(sense="max", constant=-7.5)
    assert lpcli.write(model, tmp_path / file, fixed=fixed) == ()
    assert_same(lpcli.read(tmp_path / file), model)


@pytest.mark.parametrize("file", ["m.mps", "m.lp", "m.MPS.gz", "m.lp.bz2", "m.mps.xz"])
def test_numbers_keep_every_digit(file, tmp_path):
    rng = np.random.default_rng(0)
    A = rng.normal(size=(9, 40)) * 10.0 ** rng.integers(-300, 15, (9, 40))
    model = Model(A[0], A, A[:, 0], INF, A[1], A[2], constant=1 / 3)
    lpcli.write(model, tmp_path / file)
    assert_same(lpcli.read(tmp_path / file), model)
    assert (b"\nEND" in (tmp_path / file).read_bytes().upper()) == (file.count(".") == 1)


def test_fixed_mps_says_when_it_rounds(tmp_path):
    path, fitting = tmp_path / "m.mps", [0.12345678901, -1.234567e-5, 123456789012, 1e15, 1.23456789e19]
    assert lpcli.write(Model(fitting), path, fixed=True) == ()
    assert lpcli.read(path).c.tolist() == fitting
    (warning,) = lpcli.write(Model([1 / 3, -1e-200 / 3]), path, fixed=True)
    assert "2 of the distinct values are rounded" in warning
    assert lpcli.read(path).c == pytest.approx([1 / 3, -1e-200 / 3], rel=2e-6, abs=0)


def test_a_range_is_exact_or_reported(tmp_path):
    for lower, upper in np.sort(np.random.default_rng(1).normal(size=(60, 2))):
        warnings = lpcli.write(Model([1], [[1]], lower, upper), tmp_path / "m.mps")
        read = lpcli.read(tmp_path / "m.mps")
        assert (read.row_lower[0], read.row_upper[0]) == pytest.approx((lower, upper), abs=1e-15)
        assert bool(warnings) == ((read.row_lower[0], read.row_upper[0]) != (lower, upper))


@pytest.mark.parametrize(("file", "fixed"), FORMS)
def test_a_row_with_crossed_bounds_becomes_two(file, fixed, tmp_path):
    (warning,) = lpcli.write(Model([1], [[1]], 3, 2), tmp_path / file, fixed=fixed)
    read = lpcli.read(tmp_path / file)
    assert "becomes two" in warning
    assert (read.row_lower.tolist(), read.row_upper.tolist()) == ([3, -INF], [INF, 2])


@pytest.mark.parametrize(("file", "fixed"), FORMS)
def test_verdicts_survive(file, fixed, tmp_path):
    bare = [Model([], constant=2), Model([], np.zeros((1, 0)), 1), Model([1, 0])]
    for model in [*bare, *(unplanted_lp(seed, 4, 5) for seed in range(10))]:
        lpcli.write(model, tmp_path / file, fixed=fixed)
        before, after = lpcli.solve(model), lpcli.solve(lpcli.read(tmp_path / file))
        assert (after.status, after.objective) == (before.status, pytest.approx(before.objective, abs=1e-7))


@pytest.mark.parametrize(("file", "fixed"), FORMS)
@pytest.mark.parametrize("seed", range(0, 8, 2))
def test_other_solvers_read_the_same_model(file, fixed, seed, tmp_path):
    model = optimal_lp("plain", seed).model.replace(constant=0)
    lpcli.write(model, tmp_path / file, fixed=fixed)
    assert_all_find(lpcli.solve(model).objective, tmp_path / file, fixed)


@pytest.mark.parametrize(("file", "fixed"), FORMS)
def test_other_solvers_agree_on_integers_and_on_free_and_empty_parts(file, fixed, tmp_path):
    A = [[1, 0, 0, 0, 0, 0], [0, 1, 0, 0, 0, 0], [0] * 6, [1, 1, 1, 0, 0, 0]]
    bounds = [0, 2, -INF, -5, 0, -INF], [INF, INF, -1, -2, INF, INF]
    model = Model([-1, -1, -1, 1, 0, 0], A, -INF, [7, 9, 1, INF], *bounds, integer=[1, 1, 1, 0, 0, 1])
    lpcli.write(model, tmp_path / file, fixed=fixed)
    assert_all_find(-20, tmp_path / file, fixed)


@pytest.mark.parametrize(("file", "fixed"), FORMS)
def test_names_are_replaced_without_collisions(file, fixed, tmp_path):
    sizes = np.arange(1.0, len(ODD_NAMES) + 1)
    names = {"row_names": ODD_NAMES, "column_names": ODD_NAMES, "objective_name": "obj", "name": "two\nlines"}
    model = Model(sizes, np.eye(len(sizes)), sizes, sizes + 1, 0, 99, **names)
    warnings = " ".join(lpcli.write(model, tmp_path / file, fixed=fixed))
    assert all(part in warnings for part in ("row names", "column names", "objective's name", "'a b' is now"))
    assert lpcli.read(tmp_path / file).column_names[1] == "a_b"
    assert_all_find(sizes @ sizes, tmp_path / file, fixed)


def test_a_name_that_the_reader_would_respell_is_replaced(tmp_path):
    (warning,) = lpcli.write(Model([1, 2, 3], column_names=["a−b", "a-b", "a–b"]), tmp_path / "m.mps")
    assert "'a−b' is now 'a_b'" in warning
    assert lpcli.read(tmp_path / "m.mps").column_names == ("a_b", "a-b", "a–b")


@pytest.mark.parametrize("file", ["m.mps", "m.lp"])
def test_overlong_names_are_cut(file, tmp_path):
    lpcli.write(Model([1, 2], column_names=["x" * 300, "x" * 301]), tmp_path / file)
    assert [len(name) for name in lpcli.read(tmp_path / file).column_names] == [255, 255]


@pytest.mark.parametrize(
    ("file", "options", "cause"),
    [
        ("m.txt", {}, "must end in"),
        ("m.gz", {}, "must end in"),
        ("m.lp", {"fixed": True}, "only MPS"),
        ("m.lp", {"format": "nl"}, "unknown format"),
        ("none/m.lp", {}, "folder does not exist"),
    ],
)
def test_a_bad_request_writes_nothing(file, options, cause, tmp_path):
    with pytest.raises(lpcli.LpcliError, match=cause):
        lpcli.write(Model([1]), tmp_path / file, **options)
    assert not list(tmp_path.iterdir())


def test_names_stay_distinct_in_a_solution_file():
    assert "a_b~2 0.0\na_b 0.0" in as_sol(lpcli.solve(Model([1, 1], column_names=["a b", "a_b"])))

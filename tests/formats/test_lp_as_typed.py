"""LP files as people type them, and as Gurobi writes them."""

from fractions import Fraction
from math import inf

import pytest
from model_files import facts

from lpcli.core.errors import ReadError
from lpcli.formats.reading import read

PLAN = """Maximize
 gain: 3 x + 2 y
Subject To
 cap: x + y <= 4
 gap: 2 x - y <= 2
End
"""
GAP = "2 x - y <= 2"
GUROBI = "\\ Model plan\n\\ LP format - for model browsing. Use MPS format to capture full model detail.\n"


@pytest.fixture
def typed(read_bytes):
    def typed(old="", new="", header="", encoding="utf-8"):
        assert old in PLAN
        return read_bytes((header + PLAN.replace(old, new)).encode(encoding))

    return typed


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(("3 x", f"3{sign}x") for sign in ("*", " * ", "×", " × ", "·", "⋅", "e0 ×", " *\n ")),
        *(("- y", f"{dash} y") for dash in "‐‑‒–—―−﹣－"),
        (GAP, "2x–y<=2"),
        (GAP, "2 x ＋ –1×y ≦ 2"),
        *((GAP, f"2 x <= {right}") for right in ("y + 2", "2 + y", "1 + 1*y + 1", "2 +\n y", "2 y - y + 2")),
        (GAP, "3 x - 1 <= x + y + 1"),
        ("Maximize\n gain:", "max gain ="),
        ("gain:", "gain: z ="),
        ("Maximize", "// a plan: the first\nMaximize"),
        ("Maximize", "//plan\nMaximize"),
        *(("<= 4", f"<= 4{comment}") for comment in (" // hours", " //hours", "//hours", " //", "\n // old: x <= 1")),
        ("2 y", "2 y // in euros; net"),
    ],
)
def test_another_spelling_gives_the_same_model(typed, old, new):
    model = typed(old, new)
    assert (facts(model), model.objective_name, model.warnings) == (facts(typed()), "gain", ())


def test_operators_are_read_in_a_western_code_page(typed):
    assert facts(typed(GAP, "2×x – 1·y <= 2", encoding="cp1252")) == facts(typed())


def test_half_a_letter_of_another_code_page_is_no_dash(typed):
    assert typed("y", "木", encoding="shift_jis").columns == 2


def test_the_new_forms_are_read_exactly(tmp_path):
    (tmp_path / "model").write_text("max z = 0.1×x + y\nst\n 0.1*x – 0.1 <= 0.1 – 0.2 x + 0.1\nend", "utf-8")
    model = read(tmp_path / "model", exact=True)
    numbers = (model.c[0], model.A[0, 0], model.row_upper[0])
    assert [model.decimals[number] for number in numbers] == [Fraction(1, 10), Fraction(3, 10), Fraction(3, 10)]


@pytest.mark.parametrize("first", ["x <= 4", "x <= y + 4"])
@pytest.mark.parametrize(("second", "entries"), [("- x + y >= 1", [-1, 1]), ("y >= 1", [0, 1]), ("2 y >= 1", [0, 2])])
def test_a_right_hand_side_ends_with_its_line(typed, first, second, entries):
    model = typed(GAP, f"{first}\n {second}")
    assert (model.A.toarray()[2].tolist(), model.row_upper.tolist()) == (entries, [4, 4, inf])


@pytest.mark.parametrize(
    "label",
    [
        "0_need",
        "line-1",
        "1",
        "1.2.3",
        "2,5",
        "a+b",
        "x>=1",
        "[a]",
        "c[a:b]",
        "-a",
        "min-1",
        "min protein",
        "Step 2 (a)",
    ],
)
def test_whatever_stands_before_the_colon_is_the_label(typed, label):
    model = typed("gap:", f"{label}:")
    assert (facts(model)[0], model.row_names, model.warnings) == (facts(typed())[0], ("cap", label), ())


def test_a_label_may_share_its_line_with_a_header_or_a_row(read_bytes):
    model = read_bytes(b"Maximize net gain: x\nSubject To 1-a : x <= 4\n x >= 1 b: x >= 2\nEnd")
    assert (model.objective_name, model.row_names) == ("net gain", ("1-a", "c2", "b"))


def test_a_repeated_label_gets_a_suffix_that_is_free(typed):
    model = typed("gap:", "cap: x <= 9\n cap_2: x <= 8\n cap:")
    assert model.row_names == ("cap", "cap_2_", "cap_2", "cap_3")
    assert model.warnings == ("a suffix is added to 2 repeated labels (first: 'cap' in line 5 is now 'cap_2_')",)


@pytest.mark.parametrize(
    ("term", "name", "advice"),
    [
        ("2 y;", "y;", "if you meant 'y', no punctuation"),
        ("y,", "y,", "no punctuation"),
        ("y.", "y.", "no punctuation"),
        ("2;", ";", "no punctuation"),
        ("x/2", "x/2", "'0.5 x'"),
        ("½x", "½x", "'0.5 x'"),
        ("x/hour", "x/hour", "if you meant 'x', a coefficient"),
        ("x,y", "x,y", "if you meant 'x' and 'y', each variable"),
        ("$3x", "$3x", "without a unit"),
        ("3€x", "€x", "without a unit"),
        ("5%x", "%x", "without a unit"),
        ("x²", "x²", "powers"),
        ("x×2", "x×2", "'2 x'"),
        ("3(x)", "(x)", "brackets"),
        ("|x|", "|x|", "touches a name"),
        ("x2", "x2", "differs from 'x' only in its ending"),
        ("x'", "x'", "differs from 'x' only in its ending"),
        ("X", "X", "differs from 'x' only in case"),
        ("//x", "//x", "a comment begins"),
    ],
)
def test_a_slip_of_the_hand_is_named_with_its_line_and_meaning(typed, term, name, advice):
    model = typed("- y", f"- {term}")
    [warning] = model.warnings
    assert model.column_names == ("x", "y", name)
    assert warning.startswith(f"{name!r} in line 5 ")
    assert advice in warning


def test_a_slip_that_is_made_twice_is_named_too(typed):
    assert "'x/2' in line 5" in typed(GAP, "x/2 <= 1\n x/2 + y <= 3").warnings[0]


def test_a_slip_on_an_indexed_name_is_named(typed):
    assert "if you meant 'v[1,2]'" in typed(GAP, "v[1,2] <= 1\n v[1,2]/2 <= 3").warnings[0]


def test_many_slips_are_counted(typed):
    warnings = typed("2 x", " + ".join(f"x/{k}" for k in range(2, 15))).warnings
    assert (len(warnings), warnings[-1]) == (11, "the same doubt applies to 3 more columns")


@pytest.mark.parametrize(
    "name", ["z2", "x_2", "x(2)", "x[2]", "x(x,y)", "x.2", "x#2", "x~2", "z'", "x₂", "a/b", "m²", "col·lecció", "Z"]
)
def test_an_ordinary_name_draws_no_warning(typed, name):
    model = typed("- y", f"- {name}")
    assert (model.column_names, model.warnings) == (("x", "y", name), ())


@pytest.mark.parametrize("rows", ["x1 + x2 <= 2", "x2 <= 2\n x2 >= 1", "x' <= 2\n x' >= 1"])
def test_a_numbered_name_in_a_series_or_in_use_draws_no_warning(typed, rows):
    assert typed(GAP, rows).warnings == ()


def test_a_name_in_quotes_draws_a_warning(typed):
    assert "if you meant 'x'" in typed("2 x", "2 'x'").warnings[0]


@pytest.mark.parametrize("again", ["X <= 3", "Bounds\n X <= 3"])
def test_a_name_in_another_case_that_occurs_twice_draws_no_warning(typed, again):
    assert typed(GAP, f"X <= 2\n {again}").warnings == ()


@pytest.mark.parametrize(
    ("new", "warning"),
    [
        ("2 plant-1 <= 2", "'plant-1' in line 5 is read as a difference"),
        ("plant–a-1-2 >= -2", "'plant-a-1-2' in line 5"),
        ("x <= 40 hours", "not a unit or a constant: nothing else names 1 column (first: 'hours')"),
        ("x <= 1\n //old: x <= 0", "'//old' is read as a label"),
    ],
)
def test_a_doubtful_row_draws_a_warning(typed, new, warning):
    [given] = typed(GAP, new).warnings
    assert warning in given


@pytest.mark.parametrize("row", ["x-y<=2", "x-y+x <= 2", "x -y <= 2", "x <= z\nBounds\n z <= 1"])
def test_a_row_in_no_doubt_draws_no_warning(typed, row):
    assert typed(GAP, row).warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        *((GAP, f"x <= {side}", 5, "a plain number or a variable") for side in ("4;", "50%", "$100", "1_000")),
        (GAP, "x <= y\n <= 5", 6, "numbers at both ends"),
        (GAP, "x <= y\n + 2\n x >= 1", 6, "at the end of the line before"),
        (GAP, "2 * 3 x <= 1", 5, "products"),
        (GAP, "2 * x * y <= 1", 5, "products"),
        (GAP, "x <= 1\n # old: x <= 0", 6, "found 'old'"),
        ("End", "Bounds\n plant-1 <= 5", 7, "a name cannot hold a hyphen"),
        ("End", "Bounds\n x <= 5;\nEnd", 7, "without a semicolon"),
        ("gain:", "x =", 2, "'x' names both the objective and a variable"),
        ("Maximize", "// plan\nMaximize x y", 2, "found 'y'"),
        ("Maximize", "/* plan */\nMaximize", 1, "found '/* plan */'"),
    ],
)
def test_an_error_names_its_line_and_cause(typed, old, new, line, cause):
    with pytest.raises(ReadError) as caught:
        typed(old, new)
    assert caught.value.line == line
    assert cause in caught.value.cause


@pytest.mark.parametrize(
    "name",
    ["plant-1", "a+b", "1st", "1d5", "b/2", "a*b", "b;", "p<q", "a^2", "a[", "[a", "a–b", "-z", "----", "gen-1", "B"],
)
def test_under_gurobis_header_only_white_space_ends_a_name(read_bytes, name):
    text = f"""{GUROBI}Minimize
  - {name} + 2 b
Subject To
 {name}: - {name} - 1e-07 b >= -4
Bounds
 -infinity <= {name} <= 5
Generals
 {name} b
End
"""
    model = read_bytes(text.encode())
    assert facts(model)[:3] == ([[-1, 2], [[-1, -1e-7]], [-4], [inf], [-inf, 0], [5, inf]], (name,), (name, "b"))
    assert model.warnings == ()


@pytest.mark.parametrize("term", ["2x", "2*x", "x+y", "-x"])
def test_an_unspaced_term_under_gurobis_header_draws_a_warning(typed, term):
    [warning] = typed("2 x", term, GUROBI).warnings
    assert warning.startswith(f"'{term}' in line 7 ")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("End", "Semi-continuous\n x\nEnd", "semi-continuous variables"),
        ("2 y", "[ 2 y ^2 ] / 2", "quadratic"),
        (GAP, "x = 1 -> y <= 2", "indicator"),
    ],
)
def test_what_is_unsupported_is_named_under_gurobis_header(typed, old, new, cause):
    with pytest.raises(ReadError, match=cause):
        typed(old, new, GUROBI)

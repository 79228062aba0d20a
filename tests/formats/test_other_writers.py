"""One model as PuLP, Pyomo, glpsol and CLP write it, in both formats; and the odd names that programs write."""

import re
import shutil
import subprocess

import pytest

import lpcli

MODEL = """Minimize
 cost: - 3 x + 2 y - z + w - 4 b
Subject To
 cap: x + y + z <= 10
 gap: x - y <= 6.5
 tie: w - y + b = -2
 low: x + z >= 1
Bounds
 -1 <= y <= 8
 z <= 2.5
 w free
 x <= 20
Generals
 x
Binaries
 b
End
"""
ODD_NAMES = ["x", "X", "y", "x,y", "y;", "$3x"]  # in a typed file, all but x and y would draw a warning
OPTIMUM = -29.0  # of the relaxation: w = y - b - 2 makes the cost -3 (x - y) - z - 5 b - 2


def assert_is_the_model(path, sign=1, constant=0):
    model = lpcli.read(path)
    assert model.integer_columns == 2
    assert not any(" is read as " in warning for warning in model.warnings)
    assert lpcli.solve(model).objective == pytest.approx(sign * OPTIMUM + constant)


def run(program, *arguments):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    subprocess.run([program, *map(str, arguments)], check=True, capture_output=True)


def rows(x, y, z, w, b):
    return [x + y + z <= 10, x - y <= 6.5, w - y + b == -2, x + z >= 1]


def gain(x, y, z, w, b):
    return 3 * x - 2 * y + z - w + 4 * b


@pytest.fixture
def original(tmp_path):
    (tmp_path / "original.lp").write_text(MODEL)
    return tmp_path / "original.lp"


@pytest.mark.parametrize("option", ["--wlp", "--wmps", "--wfreemps"])
def test_what_glpsol_writes(original, tmp_path, option):
    run("glpsol", "--lp", original, "--check", option, tmp_path / "written")
    assert_is_the_model(tmp_path / "written")


@pytest.mark.parametrize("file", ["written.lp", "written.mps"])
def test_what_clp_writes(original, tmp_path, file):
    run("clp", "-import", original, "-presolve", "off", "-export", tmp_path / file)
    [written] = tmp_path.glob(f"{file}*")  # some builds compress it
    assert_is_the_model(written)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("method", ["writeLP", "writeMPS"])
def test_what_pulp_writes(tmp_path, method):
    pulp = pytest.importorskip("pulp")
    problem = pulp.LpProblem("plan", pulp.LpMaximize)
    columns = [("gen", 0, 20, "Integer"), ("y (1, a)", -1, 8), ("é", 0, 2.5), ("end",), ("b", 0, 1, "Binary")]
    variables = [problem.add_variable(*column) for column in columns]
    for part in (gain(*variables), *rows(*variables)):
        problem += part
    negates_costs = method == "writeMPS" and not pulp.__version__.startswith("3.")
    getattr(problem, method)(str(tmp_path / "written"), **({"with_objsense": True} if negates_costs else {}))
    assert_is_the_model(tmp_path / "written", sign=-1)


def test_the_comment_that_maximises_warns_of_negated_costs(tmp_path):
    path = tmp_path / "written.mps"
    path.write_text("*SENSE:Maximize\nNAME a\nROWS\n N OBJ\nCOLUMNS\n x OBJ -3\nBOUNDS\n UP BND x 1\nENDATA\n")
    model = lpcli.read(path)
    assert "already negated: minimise it" in model.warnings[0]
    assert lpcli.solve(model, minimize=True).objective == -3


@pytest.mark.parametrize("labels", [False, True])
@pytest.mark.parametrize("file", ["written.lp", "written.mps"])
def test_what_pyomo_writes(tmp_path, file, labels):
    pyomo = pytest.importorskip("pyomo.environ")
    plan = pyomo.ConcreteModel()
    plan.v = pyomo.Var(range(5), bounds=dict(enumerate([(0, 20), (-1, 8), (0, 2.5), (None, None), (0, 1)])))
    plan.v[0].domain, plan.v[4].domain = pyomo.Integers, pyomo.Binary
    plan.gain = pyomo.Objective(expr=gain(*plan.v.values()) + 7, sense=pyomo.maximize)
    plan.rows = pyomo.ConstraintList()
    for row in (*rows(*plan.v.values()), (-50, plan.v[0] + plan.v[3], 50)):
        plan.rows.add(row)
    plan.write(str(tmp_path / file), io_options={"symbolic_solver_labels": labels})
    assert_is_the_model(tmp_path / file, sign=-1, constant=7)


def assert_has_names_without_warning(path, names):
    model = lpcli.read(path)
    assert (sorted(model.column_names), model.warnings) == (sorted(names), ())


@pytest.mark.parametrize("names", [ODD_NAMES, ["x", "X"], ["(a"]])
def test_odd_names_that_lpcli_writes_draw_no_warning(tmp_path, names):
    lpcli.write(lpcli.Model([1] * len(names), column_names=names), tmp_path / "written.lp")
    assert_has_names_without_warning(tmp_path / "written.lp", names)


def test_a_slip_added_to_a_file_that_lpcli_wrote_draws_its_warning(tmp_path):
    path = tmp_path / "written.lp"
    lpcli.write(lpcli.Model([1, 1], [[1, 1]], 1, column_names=["x", "y"], name="plan"), path)
    path.write_text(path.read_text().replace("y\n", "y;\n"))
    assert "'y;'" in lpcli.read(path).warnings[0]


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_odd_names_that_pulp_writes_draw_no_warning(tmp_path):
    pulp = pytest.importorskip("pulp")
    names = [*ODD_NAMES, "x²", "Paris–Lyon"]
    problem = pulp.LpProblem("my_plan")
    problem += pulp.lpSum(problem.add_variable(name, 0) for name in names)
    problem.writeLP(str(tmp_path / "written.lp"))
    assert_has_names_without_warning(tmp_path / "written.lp", names)


@pytest.fixture
def odd_mps(tmp_path):
    model = lpcli.Model([1] * 5, [[1, 0, 0, 0, 0]], 1, column_names=ODD_NAMES[:5], name="plan")
    lpcli.write(model, tmp_path / "odd.mps")
    return tmp_path / "odd.mps"


def test_odd_names_that_glpsol_writes_draw_no_warning(odd_mps, tmp_path):
    run("glpsol", "--freemps", odd_mps, "--check", "--wlp", tmp_path / "written.lp")
    assert_has_names_without_warning(tmp_path / "written.lp", ODD_NAMES[:5])


def test_odd_names_that_highs_writes_draw_no_warning(odd_mps, tmp_path):
    highs = pytest.importorskip("highspy").Highs()
    highs.setOptionValue("output_flag", False)
    highs.readModel(str(odd_mps))
    highs.writeModel(str(tmp_path / "written.lp"))
    assert_has_names_without_warning(tmp_path / "written.lp", ODD_NAMES[:5])


def test_odd_names_that_pyomo_writes_draw_no_warning(tmp_path):
    pyomo = pytest.importorskip("pyomo.environ")
    plan = pyomo.ConcreteModel()
    plan.x, plan.X = pyomo.Var(), pyomo.Var()
    plan.cost, plan.row = pyomo.Objective(expr=plan.x + plan.X), pyomo.Constraint(expr=plan.x >= 1)
    plan.write(str(tmp_path / "written.lp"), io_options={"symbolic_solver_labels": True})
    assert_has_names_without_warning(tmp_path / "written.lp", ["x", "X"])


def test_the_advice_for_a_mathprog_model_keeps_its_sense(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plan.mod").write_text("var x >= 1;\nmaximize gain: 3 * x;\ns.t. cap: x <= 4;\nend;\n")
    with pytest.raises(lpcli.ReadError) as caught:
        lpcli.read("plan.mod")
    command = re.search("'(glpsol .*)'", caught.value.cause)[1].replace("FILE", "plan.mod").split()
    run(*command)
    assert lpcli.solve(lpcli.read(command[-1])).objective == pytest.approx(12)

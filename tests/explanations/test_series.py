import lpcli
from lpcli.explanations.series import Series


def test_each_solve_of_a_question_starts_from_the_last_basis(public_model, monkeypatch):
    later, solve = [], Series.solve
    monkeypatch.setattr(Series, "solve", lambda *given: later.append(solve(*given)) or later[-1])
    model = lpcli.read(public_model("scagr25"))
    cold = lpcli.solve(model, method="dual-simplex").iterations
    lpcli.sweep(model, cost={"*": "+=5"})
    lpcli.solve(model, then=["column:*"], slack="0.01%")
    assert len(later) > 2
    assert {result.stages[0].name for result in later} == {"simplex"}
    assert max(result.iterations for result in later) < cold / 3

import lpcli


def test_info_counts_kinds_and_warns_of_scaling(cli):
    inf = float("inf")
    lpcli.write(
        lpcli.Model([0, 0, 0], [[1e-6, 1e6, 1], [0, 0, 2]], [1, -inf], [2, 8], [0, -inf, 1], [inf, inf, 1]), "m.mps"
    )
    facts = cli("info m.mps --json").json
    assert facts["rows"] == {"equality": 0, "lower": 0, "upper": 1, "ranged": 1, "free": 0, "crossed": 0}
    assert facts["columns"] == {"fixed": 1, "lower": 1, "upper": 0, "boxed": 0, "free": 1, "crossed": 0}
    assert facts["ranges"] == {"matrix": [1e-6, 1e6], "costs": None, "rhs": [1, 8], "bounds": [1, 1]}
    assert facts["presolve"]["columns"] < 3
    shown = cli("info m.mps")
    assert "1 bounded above, 1 ranged" in shown.out
    assert "matrix entries run from 1e-06 to 1e+06" in shown.err

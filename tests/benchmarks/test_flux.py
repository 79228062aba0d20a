from benchmarks import flux


def test_the_flux_ranges_through_optlang_are_those_of_glpk(public_model, capsys):
    flux.main([str(public_model("ecoli-core", "metabolic"))])
    printed = capsys.readouterr().out
    assert printed.startswith("190 solves")
    assert printed.endswith("; 0 answers differ\n")

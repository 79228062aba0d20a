"""The page that `--help` prints for a command: its options under headings, and examples."""

import click

# Every option of every command, in the order in which they are shown.
HEADINGS = {
    "Model": "--format --recursive --maximize --minimize",
    "Changes": "--rhs --cost --lower --upper --fix --drop",
    "Further objectives": "--then-minimize --then-maximize --slack",
    "What may give way": "--soften --keep",
    "Integers": "--integer --gap --max-nodes --start --relax",
    "Form": "--presolved --dual --standard-form",
    "Method": "--method --linsolve --pivot --set --crossover --presolve --scale --read-basis --seed --options",
    "Accuracy": "--tol --exact",
    "Limits": "--time-limit --max-iter --points --memory-limit --threads --jobs --scheduler",
    "Checks": "--reference --baseline --max-iteration-growth --max-time-growth",
    "Files to write": (
        "--output --write-basis --basis-format --log --results --resume --junit --csv --plot --to --fixed"
    ),
    "Display": "--json --values --tableau --rows --columns --top --all --quiet --verbose --help",
}

# They run, in this order, in a checkout of the source.
EXAMPLES = {
    "solve": (
        "lpcli solve examples/workshop.mps",
        "lpcli solve examples/transport.mps -q --values",
        "lpcli solve examples/blend.mps --method pc --linsolve chol -o result.json",
        "lpcli solve examples/polygon.lp --pivot dantzig --plot path.png",
        "lpcli solve examples/knapsack.mps --integer --gap 0.01",
        "lpcli solve examples/workshop.mps --rhs labour +=8 --cost chairs 90%",
    ),
    "explain": (
        "lpcli explain examples/workshop.mps",
        "lpcli explain examples/diet.lp --csv prices.csv",
        "lpcli explain examples/infeasible.lp -o conflict.lp",
    ),
    "repair": (
        "lpcli repair examples/overbooked.mps",
        "lpcli repair examples/overbooked.mps --soften labour 1 -o mended.lp",
    ),
    "sweep": (
        "lpcli sweep examples/workshop.mps --rhs labour 0",
        "lpcli sweep examples/workshop.mps --cost chairs 200% --csv curve.csv",
    ),
    "diff": (
        "lpcli solve examples/workshop.mps -q -o before.json",
        "lpcli solve examples/workshop.mps -q -o after.json --rhs labour 288",
        "lpcli diff before.json after.json",
    ),
    "verify": ("lpcli solve examples/blend.mps -o result.json", "lpcli verify examples/blend.mps result.json"),
    "batch": ("lpcli batch examples/diet.lp examples/blend.mps --csv table.csv",),
    "compare": (
        "lpcli compare examples/polygon.lp --plot paths.png",
        "lpcli compare examples/klee-minty.lp --pivot dantzig --pivot bland",
    ),
    "info": ("lpcli info examples/transport.mps",),
    "convert": ("lpcli convert examples/blend.mps blend.lp", "lpcli convert examples/diet.lp dual.lp --dual"),
    "methods": ("lpcli methods",),
}
NAME_WIDTH = 26  # of the column of options: a longer one gets a line of its own


def help_page(ctx: click.Context) -> str:
    command, page = ctx.command, ctx.make_formatter()
    command.format_usage(ctx, page)
    command.format_help_text(ctx, page)
    records = {name: option.get_help_record(ctx) for option in command.get_params(ctx) for name in option.opts}
    for heading, names in HEADINGS.items():
        if rows := [record for name in names.split() if (record := records.get(name))]:
            with page.section(heading):
                page.write_dl([(name.ljust(NAME_WIDTH), text) for name, text in rows], col_max=NAME_WIDTH)
    with page.section("Examples"):
        for example in EXAMPLES[str(command.name)]:
            page.write(f"  {example}\n")
    return page.getvalue().rstrip("\n")

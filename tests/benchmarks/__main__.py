import os
import sys
from importlib import import_module
from pathlib import Path

import click

from tests.benchmarks import SECTIONS
from tests.benchmarks.bench import Bench, Skipped
from tests.benchmarks.machine import describe
from wflo_app.search.runner import warm_up

QUICK_SCALE = 0.02


@click.command(context_settings={"help_option_names": ["-h", "--help"]})
@click.argument("sections", nargs=-1, type=click.Choice(SECTIONS))
@click.option("--quick", is_flag=True, help="Shorten every search, to see that the sections run.")
@click.option("--seed", default=1, type=click.IntRange(0), help="Of every search; 1 by default.")
def main(sections, quick, seed):
    """Measure WFLO against its targets and its peers, and print the tables as Markdown."""
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    shared = os.environ.get("WFLO_SHARED")
    bench = Bench(QUICK_SCALE if quick else 1.0, seed, Path(shared) if shared else None)
    print(f"{describe()} Seed {seed}.")
    if quick:
        print(f"\nA quick run, with {QUICK_SCALE:.0%} of each budget: the figures prove nothing.")
    warm_up()
    for name in sections or SECTIONS:
        section = import_module(f"tests.benchmarks.{name}")
        print(f"\n## {section.__doc__.splitlines()[0].removesuffix('.')}")
        try:
            for block in section.run(bench):
                print(f"\n{block}")
        except Skipped as reason:
            print(f"\nSkipped: {reason}")


if __name__ == "__main__":
    main(prog_name="python -m tests.benchmarks")

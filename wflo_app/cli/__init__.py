"""The `wflo` command: one module for each subcommand.

The commands import the engine only when they run, so that `--help` is quick.
"""

import threading
from typing import Any

import click

from wflo_app.cli import output
from wflo_app.cli.compare import compare
from wflo_app.cli.evaluate import evaluate
from wflo_app.cli.examples import examples
from wflo_app.cli.export import export
from wflo_app.cli.inspect import inspect
from wflo_app.cli.optimize import optimize
from wflo_app.cli.which_turbine import which_turbine
from wflo_app.files.storage import error_log
from wflo_app.study import InputError
from wflo_app.version import __version__


class _Commands(click.Group):
    def main(self, *args: Any, **kwargs: Any) -> Any:
        output.prepare_streams()
        before, threading.excepthook = threading.excepthook, _report_from_thread
        try:
            return super().main(*args, **kwargs)
        finally:
            threading.excepthook = before

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            output.tell(f"Error: {error}")
            ctx.exit(2)
        except KeyboardInterrupt:
            output.tell("Stopped.")
            ctx.exit(output.INTERRUPTED)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            _report(error)
            ctx.exit(1)


def _report(error: BaseException) -> None:
    output.tell(f"Error: {error_log.explain(error)}")
    log = error_log.log_error(error)
    output.tell(f"The details are in {log}." if log else error_log.details(error))


def _report_from_thread(failure: threading.ExceptHookArgs) -> None:
    if isinstance(failure.exc_value, Exception):
        _report(failure.exc_value)


@click.group(
    "wflo",
    cls=_Commands,
    commands=[examples, optimize, evaluate, inspect, export, compare, which_turbine],
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog="Try: wflo optimize case2 -o farm.h5",
)
@click.version_option(__version__, message="wflo %(version)s")
def main() -> None:
    """Find the best wind farm layout for every turbine count.

    A SOURCE is a project (.h5), a scenario (.toml) or the name of an example.
    """

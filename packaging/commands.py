"""The commands of bootstrap.py."""

import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from tempfile import TemporaryFile

import system_packages
from environment import Environment
from processes import ROOT, Command, SetupError, hand_over, say

WARM_UP = "from ui.work.kernels import warm_every_kernel; warm_every_kernel()"
FROZEN = "--frozen"


def run(environment: Environment, arguments: list[str]) -> int:
    window = not arguments and has_display()
    prepare(environment, extras=[], needs_qt=window)
    if window:
        return hand_over([environment.program("python"), environment.root / "main.py"])
    if not arguments:
        say("There is no display for the window. Running `wflo optimize case1` instead.")
        arguments = ["optimize", "case1"]
    return hand_over([environment.program("wflo"), *arguments])


def test(environment: Environment, arguments: list[str]) -> int:
    """Run every check, also after one has failed, so that one run shows all the faults."""
    prepare(environment, extras=environment.all_extras(), needs_qt=True)
    python, ruff = environment.program("python"), environment.program("ruff")
    pytest = ["pytest", "--numprocesses=2", "--ignore=tests/benchmarks"]
    pytest += [word for word in arguments if word != FROZEN]
    checks: dict[str, Command] = {
        "ruff check": [ruff, "check"],
        "ruff format": [ruff, "format", "--check"],
        "mypy": [environment.program("mypy")],
        "lint-imports": [environment.program("lint-imports")],
        "compile kernels": [python, "-c", WARM_UP],  # once here, not in each worker
        "pytest": [python, "-m", *pytest],
    }
    variables = os.environ | {"PATH": os.pathsep.join([str(python.parent), *os.get_exec_path()])}
    failed: list[str] = []
    with ExitStack() as beside:
        if FROZEN in arguments:
            system_packages.provide_programs(["objdump", "Xvfb", "xdotool", "makensis"])
            build = [*_packager(environment), "--folder-only"]
            beside.enter_context(_meanwhile("frozen program", build, failed))
        for name, command in checks.items():
            say(f"--- {name}")
            if subprocess.call(command, cwd=environment.root, env=variables):
                failed.append(name)
    if failed:
        say(f"Failed: {', '.join(failed)}")
    return 1 if failed else 0


@contextmanager
def _meanwhile(name: str, command: Command, failed: list[str]) -> Iterator[None]:
    """Run a check beside the others, and show its output after theirs."""
    with TemporaryFile("w+", errors="replace") as log:
        with subprocess.Popen(command, stdout=log, stderr=log) as process:
            yield
            say(f"--- {name}")
        log.seek(0)
        say(log.read().rstrip())
    if process.returncode:
        failed.append(name)


def package(environment: Environment, arguments: list[str]) -> int:
    prepare(environment, extras=["packaging"], needs_qt=True)
    system_packages.provide_programs(["objdump"])
    return hand_over([*_packager(environment), *arguments])


def _packager(environment: Environment) -> Command:
    return [environment.program("python"), environment.root / "packaging" / "package.py"]


def lock(environment: Environment, arguments: list[str]) -> int:
    if arguments:
        raise SetupError("`lock` takes no arguments. To upgrade a package, delete its pin first.")
    if not environment.is_usable():
        system_packages.provide(venv=True)
    environment.lock()
    return 0


COMMANDS: dict[str, Callable[[Environment, list[str]], int]] = {
    "run": run,
    "test": test,
    "package": package,
    "lock": lock,
}


def prepare(environment: Environment, *, extras: Sequence[str], needs_qt: bool) -> None:
    """Once set up, a command that needs no Qt never asks for the administrator's password."""
    current = environment.is_current(extras)
    if needs_qt or not current:
        system_packages.provide(venv=not environment.is_usable())
    if not current:
        environment.install(extras)


def has_display() -> bool:
    if sys.platform in ("win32", "darwin"):
        return True
    return bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))


def main(arguments: list[str], usage: str) -> int:
    name = arguments[0] if arguments else ""
    if name in ("-h", "--help"):
        print(usage)
        return 0
    if name not in COMMANDS:
        say(f"There is no command {name!r}.\n\n{usage}" if name else usage)
        return 2
    try:
        return COMMANDS[name](Environment(ROOT), arguments[1:])
    except SetupError as error:
        say(str(error))
    except OSError as error:
        say(f"Set-up failed: {error}\nCheck that you may write to {ROOT}, or delete its .venv.")
    except KeyboardInterrupt:
        say("Interrupted.")
        return 130
    return 1

import os
import runpy
import signal
import subprocess
import sys
from pathlib import Path

import commands
import pytest
from environment import Environment
from processes import ROOT

BOOTSTRAP = ROOT / "packaging" / "bootstrap.py"


@pytest.fixture
def started(monkeypatch):
    """What each command asks to have set up, and then the programs that it hands over to."""
    calls = []
    monkeypatch.setattr(commands, "prepare", lambda _, **needs: calls.append(needs))
    monkeypatch.setattr(commands, "hand_over", lambda command: calls.append(command) or 0)
    return calls


def python_with_bootstrap(code, **options):
    variables = os.environ | {"PYTHONPATH": str(BOOTSTRAP.parent)}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [sys.executable, "-c", f"import processes, sys; {code}"]
    return subprocess.Popen(command, env=variables, text=True, **pipes, **options)


@pytest.mark.parametrize(
    ("arguments", "display", "program", "passed"),
    [
        (["--help"], True, "wflo", ["--help"]),
        (["inspect", "a b.h5", "--json"], False, "wflo", ["inspect", "a b.h5", "--json"]),
        ([], False, "wflo", ["optimize", "case1"]),
        ([], True, "python", [ROOT / "main.py"]),
    ],
)
def test_run_starts_the_product(started, monkeypatch, capsys, arguments, display, program, passed):
    monkeypatch.setattr(commands, "has_display", lambda: display)
    assert commands.main(["run", *arguments], "") == 0
    assert started == [
        {"extras": [], "needs_qt": program == "python"},
        [Environment(ROOT).program(program), *passed],
    ]
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize(
    ("platform", "variable", "expected"),
    [
        ("linux", "DISPLAY", True),
        ("linux", "WAYLAND_DISPLAY", True),
        ("linux", "OTHER", False),
        ("darwin", "OTHER", True),
        ("win32", "OTHER", True),
    ],
)
def test_a_display_is_recognised(monkeypatch, platform, variable, expected):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        patch.setattr(os, "environ", {variable: ":0"})
        found = commands.has_display()
    assert found is expected


@pytest.mark.parametrize(("failing", "status"), [("", 0), ("mypy", 1)])
def test_every_check_runs_and_any_failure_counts(started, monkeypatch, capsys, failing, status):
    def call(command, **_):
        started.append([Path(command[0]).stem, *command[1:]])
        return int(started[-1][0] == failing)

    monkeypatch.setattr(subprocess, "call", call)
    assert commands.main(["test", "-k", "wake"], "") == status
    needs, *ran = started
    assert "dev" in needs["extras"]
    assert [each[0] for each in ran] == ["ruff", "ruff", "mypy", "lint-imports", "python", "python"]
    assert ran[-1][-2:] == ["-k", "wake"]
    assert ("Failed: mypy" in capsys.readouterr().err) == bool(failing)


@pytest.mark.parametrize("status", [0, 1])
def test_the_frozen_program_is_tried_beside_the_checks(started, monkeypatch, capsys, status):
    build = f"import sys; print('built', *sys.argv[1:]); sys.exit({status})"
    monkeypatch.setattr(commands, "_packager", lambda _: [sys.executable, "-c", build])
    monkeypatch.setattr(commands.system_packages, "provide_programs", lambda _: None)
    monkeypatch.setattr(subprocess, "call", lambda command, **_: started.append(command))
    assert commands.main(["test", "--frozen", "-x"], "") == status
    assert started[-1][-1] == "-x" and "--frozen" not in started[-1]
    told = capsys.readouterr().err
    assert "--- frozen program\nbuilt --folder-only\n" in told
    assert ("Failed: frozen program" in told) == bool(status)


def test_an_unknown_command_gets_the_usage_with_the_standard_library_alone():
    done = subprocess.run([sys.executable, "-S", BOOTSTRAP, "tset"], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (2, "")
    assert "'tset'" in done.stderr
    assert all(f"\n  {name} " in done.stderr for name in commands.COMMANDS)


def test_an_old_python_is_told_which_it_needs(monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"Python 3\.11 or newer"):
        patch.setattr(sys, "version_info", (3, 10, 12))
        runpy.run_path(str(BOOTSTRAP), run_name="__main__")


def test_a_step_leaves_standard_input_and_output_to_the_product():
    noisy = "import sys; print('noise' + sys.stdin.read())"
    process = python_with_bootstrap(
        f"processes.step([sys.executable, '-c', {noisy!r}]); print(input())"
    )
    assert process.communicate("data\n", timeout=60) == ("data\n", "noise\n")


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C to a process group")
@pytest.mark.parametrize("way", ["hand_over", "wait_for"])
def test_the_product_keeps_the_folder_ctrl_c_and_its_exit_status(tmp_path, way):
    product = (
        "import os, time\n"
        "try: print(os.getcwd(), flush=True); time.sleep(60)\n"
        "except KeyboardInterrupt: time.sleep(0.4); print('front'); raise SystemExit(7)"
    )
    process = python_with_bootstrap(
        f"sys.exit(processes.{way}([sys.executable, '-c', {product!r}]))",
        cwd=tmp_path,
        start_new_session=True,
        # A background job starts with Ctrl-C ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert tmp_path.samefile(process.stdout.readline().strip())
    os.killpg(process.pid, signal.SIGINT)
    assert process.communicate(timeout=60) == ("front\n", "")
    assert process.returncode == 7

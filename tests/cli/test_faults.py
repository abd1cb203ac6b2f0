import threading

import pytest

from wflo_app.energy import evaluator
from wflo_app.files.storage.error_log import log_path


def _fail(*_, **__):
    raise KeyError("lost")


@pytest.fixture
def faulty(monkeypatch):
    monkeypatch.setattr("wflo_app.files.sources.read_scenario", _fail)


def test_a_fault_is_a_short_message_that_names_the_log(wflo, faulty):
    result = wflo("evaluate site.toml --cells 2 --json", status=1)
    assert result.stdout == "" and len(result.stderr.splitlines()) == 2
    assert "KeyError: 'lost'" in result.stderr and str(log_path()) in result.stderr
    assert "in _fail" in log_path().read_text("utf-8")


def test_without_a_log_the_details_are_printed(wflo, faulty):
    log_path().mkdir()
    assert "in _fail" in wflo("evaluate site.toml --cells 2", status=1).stderr


def test_a_fault_on_another_thread_is_logged(wflo, monkeypatch):
    evaluate = evaluator.evaluate_layout

    def beside_a_failing_thread(*arguments):
        thread = threading.Thread(target=_fail)
        thread.start()
        thread.join()
        return evaluate(*arguments)

    monkeypatch.setattr(evaluator, "evaluate_layout", beside_a_failing_thread)
    assert str(log_path()) in wflo("evaluate site.toml --cells 2").stderr
    assert "in _fail" in log_path().read_text("utf-8")


@pytest.mark.parametrize(("line", "status"), [("optimize -h", 0), ("nope", 2), ("inspect a.h5", 2)])
def test_help_and_bad_input_are_no_faults(wflo, line, status):
    wflo(line, status)
    assert not log_path().exists()

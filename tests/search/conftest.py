import pytest


@pytest.fixture
def brief(monkeypatch):
    """A small default budget. Unlike seconds, it gives the same front on a busy computer."""
    monkeypatch.setattr("wflo_app.search.runner.default_work", lambda _: 0.15)

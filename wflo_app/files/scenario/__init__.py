"""Read a scenario: a study written as TOML. docs/scenarios.md lists its keys."""

from wflo_app.files.scenario.reader import read_scenario

__all__ = ["read_scenario"]

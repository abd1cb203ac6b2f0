"""WFLO: wind farm layout optimisation."""

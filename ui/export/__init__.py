"""Handing results on from the window, and reading a layout back in."""

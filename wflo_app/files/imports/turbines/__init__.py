"""Turbine types: a module for each format, over `curves` and `datasheet`."""

"""Frozen dataclasses to and from plain HDF5, led by their type hints.

A field's name is its stored name. A name that a file lacks takes the field's default, so a new
field with a default keeps old files readable. docs/project-format.md describes the layout.
"""

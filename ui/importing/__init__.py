"""Bringing other programs' files into the project: drop, preview, correct, import."""

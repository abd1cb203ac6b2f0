"""Replaces PyInstaller's hook, which takes 500 lexers. rich imports Pygments, but we use none."""

"""Optimise, Keep improving and Stop: the search in the background, and its bar."""

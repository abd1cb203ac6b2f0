"""Answers to a planner: what-ifs, other turbines and prices, the best layouts, first settings."""

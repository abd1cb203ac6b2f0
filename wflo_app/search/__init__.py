"""The search for the best layouts. Importing this package does not import numba."""

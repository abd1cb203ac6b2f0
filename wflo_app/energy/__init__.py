"""Wake models and the exact evaluator. Importing this package does not import numba."""

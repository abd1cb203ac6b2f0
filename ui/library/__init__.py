"""The turbine library, and the editor of one turbine."""

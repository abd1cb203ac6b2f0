"""The Wind dock, and the dialog for its table."""

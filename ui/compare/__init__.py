"""The dialog that compares the published algorithms and the default search."""

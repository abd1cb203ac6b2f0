"""Wind climates: a module for each format, over `climate`, `heights` and `series`."""

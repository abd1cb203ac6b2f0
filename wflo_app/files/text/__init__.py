"""Text as people really save it: encodings, numbers, tables, TOML and JSON."""

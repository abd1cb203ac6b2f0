"""The second stage of a search: improve the best layout of every count by local moves."""

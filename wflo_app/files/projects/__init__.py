"""A project, its HDF5 file and its autosaves."""

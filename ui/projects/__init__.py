"""New, open, save, autosave and recovery."""

"""The published algorithms and our default, run side by side over several studies and seeds."""

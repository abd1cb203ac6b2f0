"""Named layouts, and any two layouts side by side."""

"""Projects, scenarios and one small reader or writer for each format."""

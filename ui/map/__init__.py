"""The site map and its tools."""

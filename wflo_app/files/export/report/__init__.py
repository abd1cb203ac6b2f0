"""The PDF report: `sections` says what it holds, and `pages` how that looks."""

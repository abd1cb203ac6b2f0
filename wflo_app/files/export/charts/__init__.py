"""Charts for pictures and for the report, drawn with matplotlib and no display."""

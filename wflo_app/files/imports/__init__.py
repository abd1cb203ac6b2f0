"""Read the files of other programs: wind, turbines, layouts and boundaries."""

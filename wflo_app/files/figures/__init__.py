"""Results with their names and units, which the window, the command line and exports share."""

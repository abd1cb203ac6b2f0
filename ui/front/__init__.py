"""The results of searches: the plot, the table and the list of runs."""

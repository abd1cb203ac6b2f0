"""Where turbines may stand, how many fit, and whether the rules can all be met."""

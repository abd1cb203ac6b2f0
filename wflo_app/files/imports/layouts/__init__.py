"""Files of turbine positions."""

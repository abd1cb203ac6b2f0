"""Files of boundaries and exclusions."""

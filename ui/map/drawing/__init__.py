"""What the view and its layers draw with."""

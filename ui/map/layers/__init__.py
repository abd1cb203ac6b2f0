"""What is drawn on the map. A new layer is a module here and a line in `stack.py`."""

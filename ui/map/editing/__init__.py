"""What changes the layout on the map: tools, gestures, keys and the engine's advice."""

"""Results as files to hand on. `formats` lists them; nothing here needs a display."""

"""What the window holds: the document, what is picked in it, and its figures. No widgets here."""

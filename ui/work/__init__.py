"""Work that runs beside the GUI thread. What runs there never touches a widget."""

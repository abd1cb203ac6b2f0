"""The main window: its frame, menus and file commands."""

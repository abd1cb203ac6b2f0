"""What an import does to the project: a module for each kind of file. No Qt is used here."""

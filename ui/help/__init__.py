"""The manual and the glossary, read from the pages that are shipped with the program."""

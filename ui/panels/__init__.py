"""The docked editors. Each shows one part of the document and pushes edits to it."""

"""The formats of GIS programs. Each holds layouts and boundaries alike."""

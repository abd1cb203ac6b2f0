"""The disk: reading that explains its failures, and writing that survives a crash."""

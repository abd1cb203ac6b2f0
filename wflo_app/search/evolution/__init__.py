"""The published method: its encoding, variation, selection and three algorithms."""

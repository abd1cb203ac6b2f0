"""Reusable controls. They know the study's types but not the document."""

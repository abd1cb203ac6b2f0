"""The colours and icons of both themes."""

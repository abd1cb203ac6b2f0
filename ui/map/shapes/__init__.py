"""The boundary and the exclusions on the map: finding, drawing and editing their shapes."""

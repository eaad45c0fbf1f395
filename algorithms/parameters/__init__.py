"""Groups of parameters that several algorithms share, each declared and read in one place."""

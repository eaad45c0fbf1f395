"""Grade shells, solids from outlines, surfaces from lines, and local anisotropy."""

"""Point samples, their spacing, and the ground that they cover."""

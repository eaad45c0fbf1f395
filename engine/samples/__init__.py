"""Point samples, the spacing of their holes, and the sizes that suit it."""

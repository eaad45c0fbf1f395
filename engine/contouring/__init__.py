"""The one mesher, which turns the zeros of functions into closed solids."""

"""A geological model: from logged codes to solids that fill the ground."""

"""Vertical sections: a scene that is read once, where its sections lie, and what each one cuts."""

"""What a study remembers: its steps, their history, and what each field is."""

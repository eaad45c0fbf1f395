"""What a study is made of, with no QGIS: a recipe of steps, their history, and their fields."""

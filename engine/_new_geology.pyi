# Public names that are to be listed in __init__.pyi.

"""What a dialog offers: the layers and fields that can serve, and what a history already knows.

It is all called on the main thread, with the project's own layers. No run depends on it.
"""

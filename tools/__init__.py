"""What dev.py runs. None of it ships with the plugin."""

"""What the reports are built from: the page, charts, colours and numbers."""

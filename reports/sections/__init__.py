"""Sections and bench plans, laid out once as marks that a screen, a page and a PDF all show."""

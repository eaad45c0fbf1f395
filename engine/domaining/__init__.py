"""Domains and their grain, made from the drilling itself."""

"""Outlines and contacts that are drawn on the section, and kept in an ordinary layer."""

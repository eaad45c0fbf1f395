"""Tonnes, grades and metal: weighing blocks, classifying them, and adding them up."""

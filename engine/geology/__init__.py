"""Domains from drilling: intercepts, veins and grade shells."""

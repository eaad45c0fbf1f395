"""Angles, the one rotation, and trees and groups of points."""

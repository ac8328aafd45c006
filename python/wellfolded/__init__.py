"""Figures of space-filling curves for notebooks: ``wellfolded.Figure(curve="beta", dim=3)``."""

from ._figure import Figure

__all__ = ["Figure"]

"""Detectors: what the cells suggest, a file for each stage."""

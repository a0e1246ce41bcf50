"""Detectors, a file for each stage. Each is a pure function of some cells and of the options that are settled so far.

It yields doubts: the ways to read something, each with its settings, its weight and its reason. After a decision it is
called again, so a doubt that must end in one need not be followed by a return.
"""

from .sheet import among_sheets, is_users_own

"""The add-in. This folder holds what runs while Excel waits, `addin` what builds it, and `setup` what installs it.

Installed add-ins start `entry`, `server` and `mac` by name, so those stay where they are.
"""

# Raised whenever the VBA and Python sides stop understanding each other's older selves.
PROTOCOL = 4
OUTDATED = "The add-in is from another version. Close Excel and run the install script again, or starcover install."
ENTRY_MODULE = f"{__name__}.entry"
ADDIN_NAME = "StarCover.xlam"
SCRIPT_NAME = "StarCover.applescript"

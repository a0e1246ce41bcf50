"""The settings and security policies that can keep the add-in from running. They are only ever read."""

import getpass
import plistlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

_OFFICE = "Microsoft\\Office\\16.0"
_OFFICE_SETTINGS = {
    ("Excel\\Security", "DisableAllAddins"): "The Trust Center disables all add-ins",
    ("Excel\\Security", "RequireAddinSig"): "The Trust Center takes only signed add-ins, and ours is built here",
    ("Excel\\Security\\Trusted Locations", "AllLocationsDisabled"): "The Trust Center disables trusted locations",
    ("Common", "VbaOff"): "VBA is switched off",
}
_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": "Block all Office applications from creating child processes",
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": "Block Win32 API calls from Office macros",
}
_DEFENDER = "Microsoft\\Windows Defender"
_RULES_KEY = f"{_DEFENDER}\\Windows Defender Exploit Guard\\ASR\\Rules"
_BLOCKING_MODES = ("1", "6")  # 6 blocks, and shows a warning
_CODE_INTEGRITY = "HKLM\\System\\CurrentControlSet\\Control\\CI\\Policy"
_MAC_POLICIES = Path("/Library/Managed Preferences")


class Obstacle(NamedTuple):
    what: str
    where: str
    is_policy: bool  # set by an administrator, and not by the user


def on_windows() -> Iterator[Obstacle]:
    for (key, name), meaning in _OFFICE_SETTINGS.items():
        for root in ("HKCU\\Software", "HKCU\\Software\\Policies", "HKLM\\Software", "HKLM\\Software\\Policies"):
            if registry_value(place := f"{root}\\{_OFFICE}\\{key}", name) == "1":
                yield Obstacle(meaning, f"{place}\\{name}", root != "HKCU\\Software")
    # Device management lists its rules in one value, as id=mode|id=mode.
    listed = registry_value(f"HKLM\\Software\\Policies\\{_DEFENDER}\\Policy Manager", "ASRRules")
    managed = dict(re.findall(r"([0-9a-f-]{36})=(\d)", listed.lower()))
    for rule, title in _DEFENDER_RULES.items():
        mode = (
            registry_value(f"HKLM\\Software\\Policies\\{_RULES_KEY}", rule)
            or managed.get(rule)
            or registry_value(f"HKLM\\Software\\{_RULES_KEY}", rule)
        )
        if mode in _BLOCKING_MODES:
            yield Obstacle(f'Defender\'s rule "{title}" is on', f"attack surface reduction rule {rule}", True)


def has_smart_app_control() -> bool:
    """Whether it is on. While it only evaluates, which is 2, it blocks nothing."""
    return registry_value(_CODE_INTEGRITY, "VerifiedAndReputablePolicyState") == "1"


def on_macos(folder: Path = _MAC_POLICIES) -> Iterator[Obstacle]:
    for path in (place / "com.microsoft.office.plist" for place in (folder, folder / getpass.getuser())):
        if _property_list(path).get("VisualBasicEntirelyDisabled"):
            yield Obstacle("VBA is switched off", f"VisualBasicEntirelyDisabled in {path}", True)


def registry_value(key: str, name: str) -> str:
    """A value of the registry, or an empty text if there is none."""
    if sys.platform != "win32":
        return ""
    import winreg

    hive, _, rest = key.partition("\\")
    try:
        with winreg.OpenKey(winreg.HKEY_CURRENT_USER if hive == "HKCU" else winreg.HKEY_LOCAL_MACHINE, rest) as opened:
            return str(winreg.QueryValueEx(opened, name)[0])
    except OSError:
        return ""


def excel_for_mac_version() -> str:
    about = _property_list(Path("/Applications/Microsoft Excel.app/Contents/Info.plist"))
    return str(about.get("CFBundleShortVersionString", ""))


def _property_list(path: Path) -> dict[str, Any]:
    try:
        return dict(plistlib.loads(path.read_bytes()))
    except (OSError, ValueError):
        return {}

"""Earlier releases, from the history."""

import io
import subprocess
import zipfile

import pytest

from tests.shared import ROOT, program

RELEASE_0_1, RELEASE_0_2, RELEASE_0_3 = "cdfcc1c", "c5b4d19", "0c02aec"


def unpack_release(folder, commit):
    archive = subprocess.run([program("git"), "archive", "--format=zip", commit], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the history of commit {commit}")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder

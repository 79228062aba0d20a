"""The harness is not installed. Its folder goes last on the path, so that lpcli stays the build under test."""

import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[2]))

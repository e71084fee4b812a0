"""Where the catalogues, encodings, sample wards and templates are, in a wheel or in a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_ROOT = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent

LOCALES = _PACKAGE / "locales"
ENCODINGS = _ROOT / "encodings"
SAMPLE_WARDS = _ROOT / "wards"
TEMPLATE_FILES = _ROOT / "templates"

"""Every catalogue has every sentence of the source, with the same places. `make catalogues` brings one up to date."""

import ast
import re
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_file
from babel.messages.pofile import read_po

import nsp_tui
from nsp_tui.files.setup.templates import comments
from nsp_tui.model.shifts import KINDS, STANDARD_SHIFTS
from nsp_tui.resources import LOCALES, TEMPLATE_FILES


def sentences_in(source):
    """Each as its context and its English forms."""
    for node in ast.walk(ast.parse(source)):
        name = getattr(getattr(node, "func", None), "id", "")
        if name in ("tr", "later", "trn", "later_n", "later_in") and isinstance(node.args[0], ast.Constant):
            texts = tuple(argument.value for argument in node.args[: 1 if name in ("tr", "later") else 2])
            yield (texts[0], texts[1:]) if name == "later_in" else (None, texts)


@pytest.fixture(scope="module")
def sentences():
    files = Path(nsp_tui.__file__).parent.rglob("*.py")
    found = {sentence for file in files for sentence in sentences_in(file.read_text("utf-8"))}
    remarks = (it for file in TEMPLATE_FILES.glob("*.toml") for it in extract_from_file(comments, file, {"tr": None}))
    return found | {(None, (comment,)) for _, comment, _, _ in remarks}


def places(text):
    named = {(name, form) for _, name, form, _ in Formatter().parse(text) if name is not None}
    return named | set(re.findall(r"%(?:\(\w+\))?[rs]", text))


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def faults(lines, sentences):
    messages = {(it.context, forms(it.id)): it for it in read_po(lines, abort_invalid=True) if it.id}
    for key in sentences:
        english, message = key[1], messages.get(key)
        if not message or message.fuzzy or not all(forms(message.string)):
            yield "missing", english[0]
        elif set().union(*map(places, forms(message.string))) != set().union(*map(places, english)):
            yield "other places", english[0]


@pytest.mark.parametrize("file", sorted(LOCALES.glob("*.po")), ids=lambda file: file.name)
def test_a_catalogue_is_whole(file, sentences):
    with file.open("rb") as lines:
        assert sorted(faults(lines, sentences)) == []


def test_the_standard_names_are_among_the_sentences(sentences):
    assert {("shift", (shift.name,)) for shift in STANDARD_SHIFTS.values()} <= sentences
    assert {("choice", (kind,)) for kind in KINDS} <= sentences


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        ('msgid "{nurse} works"\nmsgstr "{nurse}は勤務"', "missing"),
        ('msgid "{nurse} rests"\nmsgstr ""', "missing"),
        ('#, fuzzy\nmsgid "{nurse} rests"\nmsgstr "{nurse}は休み"', "missing"),
        ('msgid "{nurse} rests"\nmsgstr "{name}は休み"', "other places"),
        ('msgid "{nurse} rests"\nmsgstr "{nurse:g}は休み"', "other places"),
        ('msgid "{nurse} rests"\nmsgstr "休み"', "other places"),
    ],
)
def test_each_kind_of_fault_is_found(entry, fault):
    sentences = sentences_in('tr("{nurse} rests", nurse=name)')
    assert list(faults(entry.splitlines(), sentences)) == [(fault, "{nurse} rests")]

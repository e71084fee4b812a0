"""A catalogue can translate only what an extractor finds, and a sentence needs a value for each of its places."""

import ast
from pathlib import Path
from string import Formatter

import pytest

import nsp_tui

PACKAGE = Path(nsp_tui.__file__).parent
FORMS = {"tr": 1, "later": 1, "trn": 2, "later_n": 2}
ARGUMENTS = {"tr": [1], "later": [1], "trn": [3], "later_n": [2, 3]}
FUNCTIONS = {ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda}
TEMPLATE_PLACES = {"word", "count", "limit", "shifts"}  # left open in a `later` sentence that its receiver completes


def calls_in(node, around=()):
    """Each with the kinds of node around it."""
    if isinstance(node, ast.Call):
        yield node, around
    for child in ast.iter_child_nodes(node):
        yield from calls_in(child, (*around, type(node)))


def faults(source):
    every_call = dict(calls_in(ast.parse(source)))
    calls = [call for call in every_call if getattr(call.func, "id", "") in FORMS]
    # `tr(template.message, ...)` or `template.with_places(...)` completes a `later` sentence of the same file.
    completions = [call for call in calls if getattr(call.args[0], "attr", "") == "message"]
    completions += [call for call in every_call if getattr(call.func, "attr", "") == "with_places"]
    open_places = TEMPLATE_PLACES | {keyword.arg for call in completions for keyword in call.keywords}
    for call in calls:
        if ast.JoinedStr in every_call[call]:
            yield call.lineno, "inside an f-string, where Babel does not look"
        elif call.func.id.startswith("tr") and FUNCTIONS.isdisjoint(every_call[call]):
            yield call.lineno, "worded at import"
        elif call not in completions and (fault := call_fault(call, call.func.id, open_places)):
            yield call.lineno, fault


def call_fault(call, name, open_places):
    plural = FORMS[name] == 2
    forms = call.args[: FORMS[name]]
    if len(call.args) not in ARGUMENTS[name] or not all(isinstance(form, ast.Constant) for form in forms):
        return "not a literal"
    places = {place for form in forms for _, place, _, _ in Formatter().parse(form.value) if place is not None}
    if not all(place.isidentifier() for place in places):
        return "a place has no plain name"
    given = {keyword.arg for keyword in call.keywords}
    is_template = name.startswith("later") and not given and len(call.args) == len(forms)
    optional = open_places if is_template else {"count"} if plural else set()
    if None not in given and places - given - optional:
        return "a place has no value"
    return "a value has no place" if given - places - {None} else None


def test_every_sentence_is_a_literal_whose_places_match_its_values():
    files = (file for file in PACKAGE.rglob("*.py") if file.name != "i18n.py")
    assert [f"{file}:{line}: {fault}" for file in files for line, fault in faults(file.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    ("source", "fault"),
    [
        ('later(f"{nurse} rests")', "not a literal"),
        ('later_n("a day", plural, 2)', "not a literal"),
        ('later("{} rests")', "a place has no plain name"),
        ('later("{nurse} rests", name=1)', "a place has no value"),
        ('later("she rests", nurse=1)', "a value has no place"),
        ("f\"{later('Rest')}\"", "inside an f-string, where Babel does not look"),
        ('TITLE = tr("Rest")', "worded at import"),
    ],
)
def test_each_kind_of_fault_is_found(source, fault):
    assert list(faults(source)) == [(1, fault)]

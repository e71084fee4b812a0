"""With another catalogue, no English is left in what the rules say."""

import gettext
import re

import pytest

from nsp_tui.i18n import catalogue
from nsp_tui.rules.checker import Checker
from nsp_tui.rules.feasibility import impossibilities
from nsp_tui.rules.registry import sentence, title
from tests.support.random_wards import RandomWard


class PlacesOnly(gettext.NullTranslations):
    def gettext(self, message):
        return " ".join(["文", *re.findall(r"\{.*?\}", message)])

    def ngettext(self, one, many, count):
        return self.gettext(many)


def words_in(text):
    return set(re.findall("[a-z]{2,}", text.lower()))


@pytest.mark.parametrize("seed", range(20))
def test_only_the_wards_own_words_remain_even_in_violations_found_earlier(seed, tmp_path):
    problem = RandomWard(seed, nurses=3).problem(tmp_path)
    ward, violations = problem.ward, Checker(problem).violations(problem.roster)
    typed = [entry.values.get(key, "") for entry in ward.entries for key in ("name", "sequence", "after")]
    own = [*ward.labels.values(), *ward.groups, *ward.shifts, *ward.shift_groups, *typed]
    english = catalogue.set(PlacesOnly())
    try:
        texts = [found.message for found in (*violations, *impossibilities(problem))]
        texts += [text for entry in ward.entries for text in (sentence(entry, ward), title(entry.rule))]
    finally:
        catalogue.reset(english)
    assert violations
    assert words_in(" ".join(texts)) <= words_in(" ".join(own))

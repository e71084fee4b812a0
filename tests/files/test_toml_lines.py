import tomllib

import pytest

from nsp_tui.files.ward_toml.line_numbers import line_of

TEXT = '''\
note = """
[[rule]]
min = 0 \\""" "quoted""""
when = 2027-01-10 08:00:00.5  # [[rule]]
list = [
  1.5, [2, "]"],  # {
  { a = { b = 'x#' }, "c.d" = [
    {}, 3,
  ] },
]
[[rule]]
min = 1
[[ "rule" ]]
max.of = 2
[rule.inner]
"\\u0041" = 3
'''


@pytest.mark.parametrize(
    ("path", "line"),
    [
        (("when",), 4),
        (("list", 1, 1), 6),
        (("list", 2, "a", "b"), 7),
        (("list", 2, "c.d", 1), 8),
        (("rule", 0, "min"), 12),
        (("rule", 1), 13),
        (("rule", 1, "max"), 14),
        (("rule", 1, "inner", "A"), 16),
        (("rule", 1, "min"), 13),
        (("min",), None),
    ],
)
def test_a_value_or_else_its_holder_is_found_in_any_layout(path, line):
    assert len(tomllib.loads(TEXT)["rule"]) == 2
    assert line_of(TEXT, path) == line

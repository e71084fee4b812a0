"""Tells which nurse a row is about, from ids and names however they are spaced, cased or padded."""

import datetime as dt
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from difflib import SequenceMatcher
from functools import cache

from nsp_tui.files.sheets.headings import heading
from nsp_tui.files.sheets.pointers import Pointers
from nsp_tui.files.sheets.table import Table, quoted
from nsp_tui.files.sheets.words import is_amount, is_nothing, match_key
from nsp_tui.i18n import Sentence, later, tr
from nsp_tui.model.errors import UNKNOWN_NURSE, InputError, UserError, unknown
from nsp_tui.model.text import listed, printable
from nsp_tui.model.ward import Nurse, Ward

_MOST_COLUMNS = 12
_BETWEEN_NAMES = (
    r"\s*[\n;/&+、，・|]\s*",
    r"\s*(?:[\n;/&+、，・|,]| and | und | et | y | i )\s*",
    r"[\s,;/&+、，・|]+",
)
NO_NURSE = later("the row names no nurse")


def unpadded(text: str) -> str:
    """An id as a spreadsheet leaves it once it has taken it for a number."""
    plain = match_key(text).lstrip("'")
    found = re.fullmatch(r"0*([0-9]+)(?:[.,]0+)?", plain)
    return found[1] if found else plain


def _words(text: str) -> str:
    """The words of a name in any order, with no Latin accents, title or star."""
    plain = re.sub("[\u0300-\u036f'’*※★☆◎]", "", unicodedata.normalize("NFKD", text).casefold())
    return " ".join(sorted(re.split(r"[\s,.・-]+", re.sub(r"^(mr|mr?s|miss)\.? |\s*(さん|様)$", "", plain).strip())))


def are_alike(one: str, other: str) -> bool:
    """Whether two names may be one person's, after a marriage or a slip."""
    first, second = set(_words(one).split()), set(_words(other).split())
    return bool(first & second) or SequenceMatcher(None, match_key(one), match_key(other)).ratio() >= 0.6


class _Index:
    """Looks text up by each key in turn, the strictest first."""

    def __init__(self, pairs: list[tuple[str, str]], *keys: Callable[[str], str]) -> None:
        self._tables: list[tuple[Callable[[str], str], dict[str, list[str]]]] = []
        for key in keys:
            table = defaultdict(list)
            for text, nurse in pairs:
                for form in {key(text), key(printable(text))}:
                    table[form].append(nurse)
            self._tables.append((key, table))

    def best(self, text: str) -> list[str]:
        return next((table[form] for key, table in self._tables if (form := key(text)) in table), []) if text else []

    def every(self, text: str) -> set[str]:
        return {nurse for key, table in self._tables for nurse in table.get(key(text), ())} if text else set()


class Staff:
    def __init__(self, nurses: Sequence[Nurse]) -> None:
        self.labels = {nurse.id: nurse.label for nurse in nurses}
        self.ids = _Index([(nurse.id, nurse.id) for nurse in nurses], str, match_key, unpadded)
        self.names = _Index([(nurse.name, nurse.id) for nurse in nurses], str, match_key, _words)
        self.groups = {nurse.id: set(map(match_key, nurse.groups)) for nurse in nurses}
        self._nurses = {nurse.id: nurse for nurse in nurses}
        self._words = {nurse.id: _words(nurse.name).split() for nurse in nurses}
        self._by_word = defaultdict(list)
        for nurse, words in self._words.items():
            # Japanese, Chinese and Korean names may have no space after the family name.
            starts = (
                [words[0][:end] for end in range(2, len(words[0]))] if len(words) == 1 and words[0] > "\u2e80" else []
            )
            for word in dict.fromkeys([*words, *starts]):
                self._by_word[word].append(nurse)
        self.partly, self._people_in = cache(self._partly), cache(self._split)
        self._found: dict[str, list[str]] = {"": []}

    def named(self, text: str) -> list[str]:
        """By name, which may have an id or a remark with it: `0412 Aoki Rin`, `Aoki Rin (0412)`."""
        if text not in self._found:
            found = self.names.best(text)
            split = re.fullmatch(r"(?P<name>.+?)[(（](?P<id>.+)[)）]", text[:200]) or re.fullmatch(
                r"(?P<id>\S*\d)[\s:-]+(?P<name>.+)", text
            )
            if not found and split:
                found, by_id = self.names.best(split["name"].strip()), self.ids.every(split["id"])
                found = [nurse for nurse in found if nurse in by_id or not by_id]
            self._found[text] = found
        return self._found[text]

    def _partly(self, text: str) -> list[str]:
        """By a family or given name, perhaps with initials: `Aoki`, `R. Aoki`."""
        words = _words(text).split() if 0 < len(text) < 60 and not heading(text) else []
        whole = [word for word in words if len(word) > 1 or word > "\u2e80"]
        if not whole or any(map(is_amount, words)):
            return []

        def fits(nurse: str) -> bool:
            initials = [word[0] for word in self._words[nurse] if word not in whole]
            return all(nurse in self._by_word.get(word, ()) if word in whole else word in initials for word in words)

        return list(filter(fits, self._by_word.get(whole[0], ())))

    def find(self, text: str) -> list[str]:
        """The ids of the nurses whom this may mean: by name, by id, or failing both by a part of the name."""
        return self.named(text) or self.ids.best(text) or self.partly(text)

    def knows(self, text: str) -> bool:
        return bool(self.named(text) or self.ids.best(text) or len(self.partly(text)) == 1)

    def on_ward(self, nurse: str, date: dt.date) -> bool:
        return self._nurses[nurse].on_ward(date)

    def _split(self, text: str) -> list[str]:
        """The names in a cell that may hold several."""
        ways = [[text], *([part for part in re.split(between, text) if part] for between in _BETWEEN_NAMES)]
        whole = next((parts for parts in ways[:3] if all(map(self.find, parts))), None)
        # Spaces part people only if each word is another nurse.
        apart = len({found[0] for part in ways[3] if len(found := self.find(part)) == 1}) == len(ways[3])
        return whole or (ways[3] if apart and not text.isascii() else ways[2])

    def is_named_in(self, text: str) -> bool:
        return bool(text) and any(not is_amount(part) and self.find(part) for part in self._people_in(text))

    def everyone_in(self, table: Table, row: int, column: int, notes: list[str]) -> list[str]:
        """The ids of those whom a cell names. Raises InputError."""
        table.expect_value(row, column)
        nurses = []
        for name in self._people_in(text) if not is_nothing(text := table.rows[row][column]) else ():
            found = self.find(name)
            if len(found) != 1:
                cause = ambiguous(name, found) if found else unknown(UNKNOWN_NURSE, name, self.labels.values())
                raise table.error(row, column, cause)
            if not self.named(name) and not self.ids.best(name):
                notes.append(self.taken_for(name, found[0]))
            nurses += found
        return nurses

    def taken_for(self, text: str, nurse: str) -> str:
        return tr("{text} is taken to be {nurse} ({id}).", text=quoted(text), nurse=self.labels[nurse], id=nurse)

    def not_hers(self, given: str, owner: str, name: str) -> str:
        places = {"id": quoted(given), "owner": self.labels[owner], "name": quoted(name)}
        return tr("the id {id} is {owner}'s, but the name is {name}", **places)


def typed_nurse(text: str, ward: Ward, complaint: Sentence = UNKNOWN_NURSE, other_words: Iterable[str] = ()) -> str:
    """The id of the nurse whom someone names by id, by name, or by a part that is hers alone. Raises UserError."""
    found = [text] if text in ward.nurse_by_id else Staff(ward.nurses).find(text)
    if not found:
        raise UserError(unknown(complaint, text, [*ward.nurse_by_id, *ward.labels.values(), *other_words]))
    if len(found) > 1:
        either = listed((f"{ward.nurse_by_id[nurse].label} ({nurse})" for nurse in found[:5]), "or")
        raise UserError(tr("{text} may be {nurses}", text=quoted(text), nurses=either))
    return found[0]


def ambiguous(text: str, nurses: list[str]) -> str:
    ids = listed(map(quoted, nurses[:5]), "or")
    return tr("{text} is ambiguous: it may be the nurse with the id {ids}", text=quoted(text), ids=ids)


def withdrawn(table: Table, row: int, columns: Sequence[int]) -> bool:
    """Where one of these cells is struck out or left out, the rest of its row goes with it."""
    gone = [column for column in columns if table.is_omitted(row, [column])]
    if gone:
        table.claim(table.uses[table.spot(row, gone[0])], [row])
    return bool(gone)


class Who:
    """The columns of a sheet that say who each row is about."""

    def __init__(
        self, table: Table, staff: Staff, rows: Sequence[int], columns: Iterable[int], pointers: Pointers
    ) -> None:
        self.table, self.staff = table, staff
        sample, columns = rows[:600], list(columns)
        near = [column for column in columns if any(table.rows[row][column] for row in sample)][:_MOST_COLUMNS]
        above = table.rows[max(rows[0] - 3, 0) : rows[0] + 1] if rows else []
        headings = {column: {heading(cells[column]) for cells in above} for column in near}

        def names_in(columns: tuple[int, ...]) -> int:
            texts = (self._text(row, columns) for row in sample)
            return sum(3 if staff.named(text) else int(len(columns) == 1 and staff.is_named_in(text)) for text in texts)

        def agreement(column: int) -> int:
            """Running numbers may look like ids, but do not agree with the names."""
            ids = [(staff.ids.every(table.rows[row][column]), staff.named(self.name(row))) for row in sample]
            # Where names are known, a total that happens to equal an id proves nothing.
            common = not names_in(best) or 2 * sum(bool(by_id) for by_id, _ in ids) > len(ids)
            voters = [(by_id, named) for by_id, named in ids if by_id and (named or common)]
            votes = sum(1 if not named or by_id & set(named) else -1 for by_id, named in voters)
            if "id" in headings[column]:
                return len(sample) + votes + 1
            if self.name_columns and any(named and not by_id & set(named) for by_id, named in ids if by_id):
                return 0 if "serial" in headings[column] else votes
            return votes

        # Family and given names may have a column each.
        spans = [*((column,) for column in near), *((column, column + 1) for column in near if column + 1 in near)]
        pointed = dict(sorted(pointers.meanings(table).items()))
        told = tuple(at for at, meaning in pointed.items() if meaning in ("family", "given"))
        told = told or tuple(at for at, meaning in pointed.items() if meaning == "name")[:1]
        best = told or max(spans, key=names_in, default=())
        headed = tuple(column for column in near if "name" in headings[column])[:1]
        self.name_columns: tuple[int, ...] = best if told or names_in(best) else headed
        scores = {column: agreement(column) for column in near if column not in self.name_columns}
        if headed and not names_in(best):
            scores = {column: score for column, score in scores.items() if "serial" not in headings[column]}
        self.id_column = max((column for column in scores if scores[column] > 0), key=scores.__getitem__, default=None)
        self.id_column = next((at for at, meaning in pointed.items() if meaning == "id"), self.id_column)
        self.columns = (*self.name_columns, *([] if self.id_column is None else [self.id_column]))

    def _text(self, row: int, columns: tuple[int, ...]) -> str:
        return " ".join(dict.fromkeys(self.table.rows[row][column] for column in columns)).strip()

    def name(self, row: int) -> str:
        return self._text(row, self.name_columns)

    def id(self, row: int) -> str:
        return "" if self.id_column is None else self.table.rows[row][self.id_column]

    def nurse(self, row: int, notes: list[str]) -> str | None:
        """Her id, or None if the row names nobody on the staff. Raises InputError if it may be either of two."""
        name, given = self.name(row), self.id(row)
        by_name = self.staff.named(name) or self.staff.ids.best(name)
        by_id = self.staff.ids.best(given)
        found = by_name or by_id or self.staff.partly(name)
        if by_name and by_id:
            either = self.staff.ids.every(given) & {*by_name, *self.staff.names.every(name)}
            found = [nurse for nurse in by_id if nurse in either] or sorted(either)
            if not found:
                raise self.error(row, self.staff.not_hers(given, by_id[0], name))
        if len(found) > 1:
            raise self.error(row, ambiguous(name or given, found))
        if found and name and (not by_name or (given and not by_id)):
            notes.append(self.staff.taken_for(f"{given} {name}".strip(), found[0]))
        return found[0] if found else None

    def is_withdrawn(self, row: int, others: Sequence[int] = ()) -> bool:
        return withdrawn(self.table, row, [*(self.name_columns or self.columns), *others])

    def error(self, row: int, cause: str) -> InputError:
        return self.table.error(row, self.columns[0] if self.columns else 0, cause)

    def stranger(self, row: int) -> InputError:
        text = self.name(row) or self.id(row)
        for column in self.columns:
            self.table.expect_value(row, column)
        cause = unknown(UNKNOWN_NURSE, text, self.staff.labels.values()) if text else tr("the name is missing")
        return self.error(row, str(cause))

"""Tells which nurse a row is about, from ids and names however they are spaced, cased or padded."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from nsp_tui.files.sheets.table import Table, quoted
from nsp_tui.files.sheets.words import heading, match_key
from nsp_tui.i18n import tr
from nsp_tui.model import InputError, Nurse, listed, printable, unknown
from nsp_tui.model.errors import UNKNOWN_NURSE

_MOST_COLUMNS = 12


def unpadded(text: str) -> str:
    """An id as a spreadsheet leaves it once it has taken it for a number."""
    plain = match_key(text).lstrip("'")
    found = re.fullmatch(r"0*([0-9]+)(?:[.,]0+)?", plain)
    return found[1] if found else plain


def _words(text: str) -> str:
    """The words of a name in any order, with no Latin accents, title or star."""
    plain = re.sub("[\u0300-\u036f'’*※★☆◎]", "", unicodedata.normalize("NFKD", text).casefold())
    return " ".join(sorted(re.split(r"[\s,.・-]+", re.sub(r"^(mr|mr?s|miss)\.? |\s*(さん|様)$", "", plain).strip())))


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

    def knows(self, text: str) -> bool:
        return bool(self.named(text) or self.ids.best(text))

    def not_hers(self, given: str, owner: str, name: str) -> str:
        places = {"id": quoted(given), "owner": self.labels[owner], "name": quoted(name)}
        return tr("the id {id} is {owner}'s, but the name is {name}", **places)


def ambiguous(text: str, nurses: list[str]) -> str:
    ids = listed(map(quoted, nurses[:5]), "or")
    return tr("{text} is ambiguous: it may be the nurse with the id {ids}", text=quoted(text), ids=ids)


class Who:
    """The columns of a sheet that say who each row is about."""

    def __init__(self, table: Table, staff: Staff, rows: Sequence[int], columns: Iterable[int]) -> None:
        self.table, self.staff = table, staff
        sample = rows[:600]
        near = [column for column in columns if any(table.rows[row][column] for row in sample)][:_MOST_COLUMNS]
        above = table.rows[max(rows[0] - 3, 0) : rows[0] + 1] if rows else []
        headings = {column: {heading(cells[column]) for cells in above} for column in near}

        def names_in(columns: tuple[int, ...]) -> int:
            return sum(bool(staff.named(self._text(row, columns))) for row in sample)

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
        best = max(spans, key=names_in, default=())
        headed = tuple(column for column in near if "name" in headings[column])[:1]
        self.name_columns: tuple[int, ...] = best if names_in(best) else headed
        scores = {column: agreement(column) for column in near if column not in self.name_columns}
        if headed and not names_in(best):
            scores = {column: score for column, score in scores.items() if "serial" not in headings[column]}
        self.id_column = max((column for column in scores if scores[column] > 0), key=scores.__getitem__, default=None)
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
        found = by_name or by_id
        if by_name and by_id:
            either = self.staff.ids.every(given) & {*by_name, *self.staff.names.every(name)}
            found = [nurse for nurse in by_id if nurse in either] or sorted(either)
            if not found:
                raise self.error(row, self.staff.not_hers(given, by_id[0], name))
        if len(found) > 1:
            raise self.error(row, ambiguous(name or given, found))
        if found and name and given and not (by_name and by_id):
            text, label = quoted(f"{given} {name}"), self.staff.labels[found[0]]
            notes.append(tr("{text} is taken to be {nurse} ({id}).", text=text, nurse=label, id=found[0]))
        return found[0] if found else None

    def error(self, row: int, cause: str) -> InputError:
        return self.table.error(row, self.columns[0] if self.columns else 0, cause)

    def stranger(self, row: int) -> InputError:
        text = self.name(row) or self.id(row)
        cause = unknown(UNKNOWN_NURSE, text, self.staff.labels.values()) if text else tr("the name is missing")
        return self.error(row, str(cause))

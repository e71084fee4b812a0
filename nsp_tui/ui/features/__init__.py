"""What the editor can do: a module or package for each feature, listed in `_FEATURES`.

It exports `ACTIONS`, a sequence of `ui.action.Action`, and imports its screens only when one runs (`lazily`). It may
also export `notes(problem)`, giving sentences (or objects with a `message`) for the top of the sidebar; that is called
in a background thread whenever anything but the roster changes.

    async def rename(app: Editor) -> None:
        if (name := await app.ask("New name")) is not None:
            ...

    ACTIONS = [Action("rename-ward", later("Rename the ward"), rename, keys=("W",), writes=True)]

An action's `run` is given the app. It may be a coroutine function, and a UserError from it is shown to the user.
All text is shown as it is, never as markup. From the app:

    await app.choose(title, [Choice(value, label, note), ...], detail=, highlight=, start=, low=, lead=, wrap=)
                                                      the value, or None
    await app.choose_many(title, choices, chosen)     the ticked values, or None
    await app.ask(title, value="", check=None)        text or None; `check(text)` raises UserError to refuse it
    await app.confirm(question, yes="Yes", no="No")   bool
    await app.show_text(title, text)
    await app.wait_for(title, work)                   `work(stop)` in a thread; None if the user pressed Esc
    await app.push_screen_wait(screen)                a screen of the feature's own; `ui.dialogs.Dialog` is a base

From `app.session` (`editing.session.Session`):

    problem, file, read_only, first_open_day, checker
    selection.cursor, selection.nurse, selection.day  the day may lie up to a week outside the period
    selection.cells                                   the selected cells, or the cursor's, within the period
    violations, violation                             all, by importance; the one chosen or under the cursor
    commit(label, period_or_roster, mark_changes=False)   one undo step, saved at once
    add_step(label, undo, redo)                       an undo step for something else, such as ward.toml
    keep_version(reason)                              before a mend or an import
    reload(), open(path), read_published()            after writing to the folder; another period; after publishing
    preview(roster or None), jump(cells)              show without changing; light cells and go to the first
    say(text), warn(text), undo(), redo()
    search.engine, search.turn                        the shared Engine, and the lock to hold while solving with it
"""

import importlib
from functools import cache
from types import ModuleType

# Where several actions have a key, the first that applies takes it.
_FEATURES = (
    "moving",
    "cells",
    "requests",
    "searching",
    "reviewing",
    "views",
    "general",
    "mending",
    "month",
    "versions",
    "ward",
)


@cache
def installed() -> list[ModuleType]:
    return [importlib.import_module(f"{__name__}.{name}") for name in _FEATURES]

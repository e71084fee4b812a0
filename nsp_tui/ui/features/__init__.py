"""What the editor can do: a module or package for each feature, listed in `_FEATURES`.

It exports `ACTIONS`, a sequence of `ui.action.Action`, and imports its screens only when one runs (`lazily`). It may
also export `notes(problem)`, giving sentences (or objects with a `message`) for the top of the sidebar; that is called
in a background thread whenever anything but the roster changes.

    async def rename(app: Editor) -> None:
        if (name := await app.ask(tr("New name"))) is not None:
            ...

    ACTIONS = [Action("rename-ward", later("Rename the ward"), rename, keys=("W",), writes=True)]

An action's `run` may be a coroutine function, and a UserError from it is shown to the user. It awaits the dialogs of
`ui.base.BaseApp`, or a `Dialog` of its own, and reads and changes the ward through `app.session`.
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

"""A modal screen that outlives a fault in one of its handlers, where Textual would end the app."""

from contextlib import AbstractContextManager
from typing import Protocol, TypeVar, cast

from textual.message import Message
from textual.screen import ModalScreen

T = TypeVar("T")


class _Reporter(Protocol):
    def reporting(self) -> AbstractContextManager[None]: ...


class GuardedScreen(ModalScreen[T], inherit_bindings=False):
    async def _dispatch_message(self, message: Message) -> None:
        with cast(_Reporter, self.app).reporting():
            await super()._dispatch_message(message)

"""The editor's own actions. Where several have a key, the first that applies takes it."""

from nsp_tui.ui.actions import cells, general, moving, requests, reviewing, searching, views

BASE_ACTIONS = (
    *reviewing.IN_SIDEBAR,
    *moving.ACTIONS,
    *cells.ACTIONS,
    *requests.ACTIONS,
    *searching.ACTIONS,
    *reviewing.ACTIONS,
    *views.ACTIONS,
    *general.ACTIONS,
)

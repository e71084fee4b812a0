"""H7 and S3: how often a nurse has some shifts."""

from nsp_tui.i18n import Words, later, later_n, tr
from nsp_tui.model import Entry, Ward
from nsp_tui.rules import keys, phrases
from nsp_tui.rules.spans import SPAN_KEYS, SpanRule


class Frequency(SpanRule):
    name, title, paper = "frequency", later("Shift counts"), "H7 S3"
    purpose = later("how often each nurse has a shift")
    topic = "workload"
    caps_shifts = True
    unit = later_n("{count} day of {shifts}", "{count} days of {shifts}")
    own_keys = (keys.SHIFTS, *keys.DAYS, *keys.bound_keys(), *SPAN_KEYS, keys.LINEAR)

    def demand(self, entry: Entry, ward: Ward) -> Words:
        if entry.values.get("max") == 0:
            return tr("never {shifts}", shifts=phrases.shifts_on_days(entry))
        return super().demand(entry, ward)

"""A nurse's shifts and duties as a calendar. The times carry no zone, so they are the ward's wall-clock times."""

import datetime as dt
import uuid

from icalendar import Calendar, Event

from nsp_tui.files.exports.layout import plain
from nsp_tui.model import Nurse, Problem


def ics_bytes(problem: Problem, nurse: Nurse) -> bytes:
    ward, now = problem.ward, dt.datetime.now(dt.UTC)
    calendar = Calendar()
    calendar.add("prodid", "-//nsp-tui//roster//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", plain(f"{ward.name}: {nurse.label}"))
    for day, code in enumerate(problem.roster.rows[nurse.id]):
        if code and code in ward.at_work:
            shift, date, event = ward.shifts[code], problem.calendar.date(day), Event()
            # The same day keeps its uid, so that a calendar updates a changed shift rather than adding it.
            event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, repr((ward.name, nurse.id, str(date))))))
            event.add("dtstamp", now)
            event.add("summary", plain(f"{code} {shift.name}".strip()))
            event.add("location", plain(ward.name))
            if shift.start is None:
                event.add("dtstart", date)
                event.add("dtend", date + dt.timedelta(1))
            else:
                midnight = dt.datetime.combine(date, dt.time())
                event.add("dtstart", midnight + dt.timedelta(minutes=shift.start))
                if (end := shift.ending) is not None:
                    event.add("dtend", midnight + dt.timedelta(minutes=end))
            calendar.add_component(event)
    return bytes(calendar.to_ical())

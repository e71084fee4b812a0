import argparse
import shlex
from pathlib import Path

from nsp_tui.cli import prompts
from nsp_tui.cli.output import print_lines
from nsp_tui.cli.sheet_flags import add_sheet_flags, pointers_from
from nsp_tui.files.setup.templates import TEMPLATES
from nsp_tui.files.setup.ward_folder import check_free
from nsp_tui.i18n import later, tr
from nsp_tui.workflows.new_ward import Answers, new_ward, parse_need, parse_start, questions
from nsp_tui.workflows.next_period import LENGTHS

DESCRIPTION = later("""\
Set up a ward from a template and a staff sheet. On a terminal it asks for whatever the flags leave open.

templates:
  two-shift    day (D), long day (LD), and a night over two dates (SE, SN), as in the Yamanashi paper
  three-shift  three 8-hour shifts: day (D), evening (E), night (N)
  twelve-hour  12-hour day (D) and night (N)""")
EXAMPLE = "nsp-tui new 7-north --staff staff.xlsx --template three-shift --need D=5/3,E=3,N=2 --country JP"


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help=tr("the folder to make"))
    add("--name", help=tr("the ward's name (the folder's)"))
    add("--template", choices=list(TEMPLATES), help=tr("the shift system (two-shift)"))
    add("--staff", dest="staff_file", type=Path, metavar="FILE", help=tr("a spreadsheet that lists the nurses"))
    add("--sheet", metavar="NAME", help=tr("the sheet of that file, if several list staff"))
    add("--need", action="append", metavar="CODE=N[/M]", help=tr("head count; M on weekends/holidays (by staff size)"))
    add("--period", dest="length", choices=LENGTHS, help=tr("four weeks, calendar months, or 21st to 20th (28-days)"))
    add("--start", metavar="DATE", help=tr("the first day (the next 1st or 21st; 28-days: next month's first Monday)"))
    add("--country", metavar="CODE", help=tr("whose public holidays: JP, or DE-BY with a region (none)"))
    add("--yes", action="store_true", help=tr("ask nothing, and take the defaults"))
    add_sheet_flags(parser, staff_only=True)


def run(args: argparse.Namespace) -> None:
    check_free(args.folder)
    names = ("name", "template", "staff_file", "sheet", "length", "country")
    given = {name: getattr(args, name) for name in names if getattr(args, name) is not None}
    if args.start:
        given["start"] = parse_start(args.start, args.length or "")
    if args.need:
        pairs = (item.partition("=") for flag in args.need for item in flag.split(","))
        given["needs"] = {code.strip().upper(): parse_need(count or code) for code, _, count in pairs}
    answers = Answers(args.folder, pointers=pointers_from(args), **given)
    if prompts.has_terminal() and not args.yes:
        for question in questions(answers, given):
            if question.choices:
                question.take(prompts.choose(question.text, question.choices, question.usual))
            else:
                prompts.ask(question.text, question.usual, question.take)
    ward, folder = new_ward(answers), shlex.quote(str(args.folder))
    ward.write(args.folder)
    step = f"nsp-tui {folder}" if answers.staff_file else f"nsp-tui import {folder} FILE --as staff"
    print_lines(*ward.lines, tr("Made {folder}. Next: {command}", folder=args.folder, command=step))

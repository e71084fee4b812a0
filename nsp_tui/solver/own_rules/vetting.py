"""Parses rules.lp, and refuses all but rules that derive atoms. Runs in the child process."""

import re
from collections.abc import Iterator

from clingo import SymbolType
from clingo.ast import AST, ASTSequence, ASTType, Sign, parse_string

from nsp_tui.i18n import Words, later
from nsp_tui.model import listed, unknown
from nsp_tui.model.errors import UNKNOWN_CODE, UNKNOWN_NURSE
from nsp_tui.solver.own_rules.circuit import RefusedError
from nsp_tui.solver.own_rules.vocabulary import ARGUMENTS, CONSTANTS, GroundingJob

Signature = tuple[str, int]
VIOLATION_ARITIES = (3, 4, 5)
_GIVEN = {(name, len(arguments)) for name, arguments in ARGUMENTS.items()}
_IGNORED = (ASTType.Comment, ASTType.ShowSignature, ASTType.ShowTerm)


def removes_rosters(what: Words, line: int | None = None) -> RefusedError:
    cause = later("{what} could remove every roster; derive violation(hard, ...) instead", what=what)
    return RefusedError(cause, line)


def parsed(text: str) -> list[AST]:
    """Raises RefusedError, or clingo's RuntimeError."""
    if "\0" in text:
        raise RefusedError(later("is not text: it holds a NUL character"), text.count("\n", 0, text.index("\0")) + 1)
    # The parser itself follows #include. In capitals it is a syntax error, except in a comment or a string.
    text = re.sub(r"#(?:include|script)", lambda found: found.group().upper(), text)
    statements: list[AST] = []
    parse_string(text, statements.append)
    return [statement for statement in statements if statement.ast_type not in _IGNORED]


def vet(statements: list[AST], task: GroundingJob) -> dict[Signature, int]:
    """The line that first derives each of the file's predicates. Raises RefusedError."""
    derived: dict[Signature, int] = {}
    declared: set[Signature] = set()
    constants = {statement.name for statement in statements if statement.ast_type == ASTType.Definition}
    rules = []
    for statement in statements:
        if statement.ast_type == ASTType.Defined:
            declared.add((statement.name, statement.arity))
        elif statement.ast_type == ASTType.Rule:
            for rule in statement.unpool():
                derived.setdefault(_head(rule), _line(rule))
                rules.append(rule)
        elif statement.ast_type != ASTType.Definition and str(statement) != "#program base.":
            word = "#minimize" if statement.ast_type == ASTType.Minimize else re.split(r"[\s(.]", str(statement))[0]
            cause = later("{directive} is not allowed; the file may only derive violations", directive=word)
            raise RefusedError(cause, _line(statement))
        for node in _nodes(statement):
            if node.ast_type == ASTType.TheoryAtom or (node.ast_type == ASTType.Function and node.external):
                raise RefusedError(later("calls with @ or & are not allowed"), _line(node))
    known = {*derived, *declared, *_GIVEN}
    for rule in rules:
        variables = [node.name for node in _nodes(rule) if node.ast_type == ASTType.Variable]
        for atom in (node.symbol for node in _nodes(rule) if node.ast_type == ASTType.SymbolicAtom):
            name, arity = _signature(atom)
            if (name, arity) not in known:
                signatures = (f"{name}/{arity}" for name, arity in sorted(known))
                cause = unknown(later('unknown predicate "{word}"'), f"{name}/{arity}", signatures)
                raise RefusedError(cause, _line(atom))
            if (name, arity) in _GIVEN:
                for sort, term in zip(ARGUMENTS[name], atom.arguments, strict=True):
                    if fault := _wrong_argument(sort, term, task, constants, variables):
                        raise RefusedError(fault, _line(term))
    if derived and not any(name == "violation" for name, _ in derived):
        raise RefusedError(later("no rule derives violation(Tier, Priority, Message, ...)"))
    return derived


def _line(node: AST) -> int:
    return int(node.location.begin.line)


def _nodes(node: AST) -> Iterator[AST]:
    yield node
    for key in node.child_keys:
        child = getattr(node, key)
        for part in child if isinstance(child, ASTSequence) else () if child is None else (child,):
            yield from _nodes(part)


def _signature(atom: AST) -> Signature:
    if atom.ast_type != ASTType.Function:
        raise removes_rosters(later("classical negation (-p)"), _line(atom))
    return atom.name, len(atom.arguments)


def _head(rule: AST) -> Signature:
    head = rule.head
    if head.ast_type != ASTType.Literal:
        raise RefusedError(later("a rule may not choose: its head must be one atom"), _line(rule))
    if head.sign != Sign.NoSign or head.atom.ast_type != ASTType.SymbolicAtom:
        raise removes_rosters(later("a constraint"), _line(rule))
    name, arity = _signature(head.atom.symbol)
    if (name, arity) in _GIVEN:
        cause = later("{name}/{arity} is given by the ward; a rule may only read it", name=name, arity=arity)
        raise RefusedError(cause, _line(rule))
    if name == "violation" and arity not in VIOLATION_ARITIES:
        raise RefusedError(later("violation takes 3, 4 or 5 arguments"), _line(rule))
    return name, arity


def _wrong_argument(sort: str, term: AST, task: GroundingJob, defined: set[str], variables: list[str]) -> Words | None:
    """A misspelt name would match nothing, and the rule would be off without a word."""
    names, noun, complaint = {
        "nurse": (task.nurses, later("nurse"), UNKNOWN_NURSE),
        "code": (task.codes, later("code"), UNKNOWN_CODE),
        "group": (task.groups, later("group"), later('unknown group "{word}"')),
        "shift group": (task.shift_groups, later("shift group"), later('unknown shift group "{word}"')),
    }.get(sort, (None, None, UNKNOWN_CODE))
    if term.ast_type == ASTType.Variable and term.name in (names or ()) and variables.count(term.name) == 1:
        return later('{name} without quotes means any {sort}; write "{name}", or _ for any', name=term.name, sort=noun)
    if term.ast_type != ASTType.SymbolicTerm or str(term) in defined:
        return None
    symbol = term.symbol
    if names is not None:
        if symbol.type != SymbolType.String:
            return later("a {sort} is written in quotes, unlike {term}", sort=noun, term=str(symbol))
        return None if symbol.string in names else unknown(complaint, symbol.string, names)
    if sort in CONSTANTS:
        cause = later("expected {choices}, not {term}", choices=listed(CONSTANTS[sort], "or"), term=str(symbol))
        return None if str(symbol) in CONSTANTS[sort] else cause
    return None if symbol.type == SymbolType.Number else later("expected a number, not {term}", term=str(symbol))

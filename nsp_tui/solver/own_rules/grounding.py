"""Grounds rules.lp by itself, with every cell left open, into a circuit. Runs in the child process."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from clingo import Control, Observer, Symbol, SymbolType
from clingo.ast import ProgramBuilder

from nsp_tui.i18n import Words, later
from nsp_tui.model import Level, limits, printable, shortened
from nsp_tui.solver.own_rules.circuit import Circuit, Finding, Gate, RefusedError
from nsp_tui.solver.own_rules.vetting import VIOLATION_ARITIES, parsed, removes_rosters, vet
from nsp_tui.solver.own_rules.vocabulary import GroundingJob

MOST_LITERALS = 400_000
MOST_SUM = 10**8  # clingo's sums wrap at 32 bits, and the ward's other rules share each level


class _Gates(Observer):
    def __init__(self, allowance: int) -> None:
        self.gates: list[Gate] = []
        self._allowance = allowance

    def rule(self, choice: bool, head: Sequence[int], body: Sequence[int]) -> None:
        self.weight_rule(choice, head, len(body), [(literal, 1) for literal in body])

    def weight_rule(self, choice: bool, head: Sequence[int], lower_bound: int, body: Sequence[tuple[int, int]]) -> None:
        self._allowance -= 1 + len(body)
        if self._allowance < 0:
            raise RefusedError(later("grounds without end, or to more than {most:,} literals", most=MOST_LITERALS))
        if choice or len(head) != 1:
            raise removes_rosters(later("a rule that depends on its own aggregate or condition"))
        if sum(abs(weight) for _, weight in body) > MOST_SUM:
            raise RefusedError(later("a #sum can exceed {most:,}", most=MOST_SUM))
        bound = lower_bound - sum(weight for _, weight in body if weight < 0)
        positive = tuple((literal, weight) if weight > 0 else (-literal, -weight) for literal, weight in body if weight)
        self.gates.append(Gate(head[0], bound, positive))


def ground_circuit(task: GroundingJob) -> Circuit:
    """Raises RefusedError, or clingo's RuntimeError or MemoryError."""
    statements = parsed(task.text)
    lines = vet(statements, task)
    control, observer = Control(["--warn=none"]), _Gates(MOST_LITERALS + task.facts.count("\n"))
    control.register_observer(observer, replace=True)
    with ProgramBuilder(control) as builder:
        for statement in statements:
            builder.add(statement)
    control.add(task.facts)
    try:
        control.ground()
    except RefusedError as error:  # clingo wraps what a callback raises in another of its type
        raise error.args[0] from None
    atoms = control.symbolic_atoms

    # Without such a loop each roster has exactly one answer set: none is removed, and the search has no say in it.
    for stage in staged(observer.gates, (gate.head for gate in observer.gates)):
        heads = {gate.head for gate in stage}
        if any(-literal in heads for gate in stage for literal, _ in gate.body):
            culprit = next((key for key in lines if any(a.literal in heads for a in atoms.by_signature(*key))), None)
            cause = later(
                "{name} depends on its own negation, which could remove every roster; "
                "derive violation(hard, ...) instead",
                name=culprit[0] if culprit else later("a rule"),
            )
            raise RefusedError(cause, lines[culprit] if culprit else None)

    findings, derivable = [], {gate.head for gate in observer.gates}
    for arity in VIOLATION_ARITIES:
        for symbol, atom in sorted((atom.symbol, atom.literal) for atom in atoms.by_signature("violation", arity)):
            try:
                if atom in derivable and (finding := _finding(symbol, atom, task)).cost:
                    findings.append(finding)
            except RefusedError as error:
                message = str(symbol.arguments[2])
                line = task.text.count("\n", 0, task.text.index(message)) + 1 if message in task.text else None
                cause = later("{place}: {cause}", place=shortened(str(symbol)), cause=error.cause)
                raise RefusedError(cause, line) from None
    totals: Counter[Level] = Counter()
    for finding in findings:
        totals[finding.level] += finding.cost
        if totals[finding.level] > MOST_SUM:
            cause = later("the costs in {level} can add up to more than {most:,}", level=finding.level, most=MOST_SUM)
            raise RefusedError(cause)

    stages = staged(observer.gates, (finding.atom for finding in findings))
    read = {abs(literal) for stage in stages for gate in stage for literal, _ in gate.body}
    nurses, codes = ({name: number for number, name in enumerate(names)} for names in (task.nurses, task.codes))
    cells = {atom.literal: atom.symbol.arguments for atom in atoms.by_signature("assigned", 3) if atom.literal in read}
    inputs = {atom: (nurses[who.string], day.number, codes[code.string]) for atom, (who, day, code) in cells.items()}
    return Circuit(inputs, stages, findings)


def staged(gates: Iterable[Gate], outputs: Iterable[int]) -> list[list[Gate]]:
    """The gates that the outputs depend on. A stage is a strongly connected component, found by Tarjan's method."""
    by_head: dict[int, list[Gate]] = defaultdict(list)
    for gate in gates:
        by_head[gate.head].append(gate)

    def needs(atom: int) -> Iterator[int]:
        return (abs(literal) for gate in by_head[atom] for literal, _ in gate.body if abs(literal) in by_head)

    stages: list[list[Gate]] = []
    lowest: dict[int, float] = {}  # the earliest place on `open_atoms` that an atom reaches; infinite once staged
    open_atoms: list[int] = []
    path: list[tuple[int, int, Iterator[int]]] = [(0, -1, (atom for atom in outputs if atom in by_head))]
    lowest[0] = -1  # no atom is 0, so it can stand for the root
    while path:
        atom, place, remaining = path[-1]
        for needed in remaining:
            if needed not in lowest:
                lowest[needed] = len(open_atoms)
                path.append((needed, len(open_atoms), needs(needed)))
                open_atoms.append(needed)
                break
            lowest[atom] = min(lowest[atom], lowest[needed])
        else:
            path.pop()
            if path and lowest[atom] == place:
                stages.append([gate for member in open_atoms[place:] for gate in by_head[member]])
                lowest.update(dict.fromkeys(open_atoms[place:], float("inf")))
                del open_atoms[place:]
            elif path:
                lowest[path[-1][0]] = min(lowest[path[-1][0]], lowest[atom])
    return stages


def _finding(symbol: Symbol, atom: int, task: GroundingJob) -> Finding:
    """Raises RefusedError."""
    tier, priority, message, *more = symbol.arguments
    if str(tier) not in ("hard", "soft"):
        raise RefusedError(later("the tier must be hard or soft"))
    level = Level(str(tier) == "hard", _number(priority, later("the priority"), 1, 9))
    cost = _number(more[1], later("the cost"), 0, limits.WEIGHT) if len(more) == 2 else 1
    text = " ".join(part.string if part.type == SymbolType.String else str(part) for part in _parts(message))
    about = list(_parts(more[0])) if more else []
    nurses = [part.arguments[0] for part in about if part.match("nurse", 1)]
    if any(nurse.type != SymbolType.String or nurse.string not in task.nurses for nurse in nurses):
        raise RefusedError(later("nurse(...) must hold the id of a nurse"))
    days = {_number(part.arguments[0], later("a day"), -1000, 1000) for part in about if part.match("day", 1)}
    ids = tuple(dict.fromkeys(nurse.string for nurse in nurses))
    return Finding(atom, level, cost, printable(shortened(text, limits.TEXT_LENGTH)), ids, tuple(sorted(days)))


def _number(symbol: Symbol, what: Words, least: int, most: int) -> int:
    if symbol.type != SymbolType.Number or not least <= symbol.number <= most:
        raise RefusedError(later("{what} must be a number from {least} to {most}", what=what, least=least, most=most))
    return symbol.number


def _parts(symbol: Symbol) -> Iterator[Symbol]:
    if symbol.type == SymbolType.Function and not symbol.name:
        for argument in symbol.arguments:
            yield from _parts(argument)
    else:
        yield symbol

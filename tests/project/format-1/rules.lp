% Every predicate that a ward's own rules may read, and each form of violation.
violation(soft, 7, "the period has a holiday") :- holiday(D), day(D).
violation(soft, 7, "a skilled Senior is late on a Sunday", (nurse(N), day(D))) :-
    nurse(N), group(N, "Seniors"), skill(N, K), K > 1, weekday(D, sun), assigned(N, D, S), shift_group(S, "late").
violation(soft, 6, ("worked", M, "minutes on the eve"), nurse(N), 5) :-
    outside(N, -1, S), shift(S, work), minutes(S, M).
violation(hard, 4, "wants leave on the 15th", nurse(N)) :- wanted(N, D, "AL"), date(D, 2027, 1, 15).

% S5. too_soon(E,C,Next): the shifts Next would start too soon on the day after the one shift in C.

% A shift is followed by one that starts too soon.
broken(E,rule,(N,D)) :- too_soon(E,C,Next), applies(E,N), last_day(Last), D = -1..Last,
    takes(N,D,C), takes(N,D+1,Next).

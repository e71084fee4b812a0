% H8 and S4. sequence(E,I,C) is day I of the pattern; all_wanted(E,N,First): she asked for each of its days.

% A pattern occurs from a day on when each of its days has the right shift.
occurs(E,N,First) :- entry(E,pattern), applies(E,N), length(E,Length), last_day(Last), First = 1-Length..Last,
    takes(N,First+I,C) : sequence(E,I,C).

% A forbidden pattern is a violation wherever it touches the period, unless she asked for all of it.
broken(E,rule,(N,First)) :- setting(E,forbidden,1), occurs(E,N,First), not all_wanted(E,N,First).

% The occurrences that end in the period miss a bound by K or more.
missed(E,B,N,K) :- entry(E,pattern), applies(E,N), length(E,Length), threshold(E,B,K,Sign,Reached),
    #sum { Sign,D : day(D), occurs(E,N,D+1-Length) } >= Reached.

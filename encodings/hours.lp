% paid(E,C,Minutes) is what each shift of C pays; minutes_limit(E,B,Sign,Limit) is a bound in minutes.

% A nurse's paid minutes miss a bound by K or more started hours.
missed(E,B,N,K) :- minutes_limit(E,B,Sign,Limit), applies(E,N), step(E,B,K,_),
    #sum { Sign*Minutes,D,C : paid(E,C,Minutes), takes(N,D,C), day(D) } > Limit+60*(K-1).

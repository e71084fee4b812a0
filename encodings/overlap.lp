% Two nurses both have one of the shifts on a chosen day.
overlapping(E,N,M,D) :- entry(E,overlap), shifts(E,C), on(E,D), applies(E,N), applies(E,M), N < M,
    takes(N,D,C), takes(M,D,C).

% A pair's overlapping days miss a bound by K or more.
missed(E,B,(N,M),K) :- entry(E,overlap), applies(E,N), applies(E,M), N < M, threshold(E,B,K,Sign,Reached),
    #sum { Sign,D : overlapping(E,N,M,D) } >= Reached.

% H7 and S3.

% A nurse's count of the shifts, on the chosen days, misses a bound by K or more.
missed(E,B,N,K) :- entry(E,frequency), shifts(E,C), applies(E,N), threshold(E,B,K,Sign,Reached),
    #sum { Sign,D : takes(N,D,C), on(E,D) } >= Reached.

% in_band(E,C,Minutes)         how much of each shift of C lies inside the night band
% counts_from(E,Minutes)       a nurse with fewer night minutes is in neither the sum nor the head count
% average_limit(E,B,Minutes)   the bound

% She has enough night hours to count.
night_worker(E,N) :- counts_from(E,Least), applies(E,N),
    #sum { Minutes,D,C : in_band(E,C,Minutes), takes(N,D,C), day(D) } >= Least.

% The average passes its bound by K or more started hours: the night minutes are more than that much for each head.
missed(E,B,0,K) :- average_limit(E,B,Limit), step(E,B,K,_),
    #sum { Minutes,N,D,C : in_band(E,C,Minutes), takes(N,D,C), day(D), night_worker(E,N);
           -Limit-60*(K-1),N : night_worker(E,N) } > 0.

% in_band(E,C,Minutes)         how much of each shift of C lies inside the night band
% counts_from(E,Minutes)       a nurse with fewer night minutes is not in the head count
% sums_everyone(E)             but her minutes are in the sum
% average_limit(E,B,Minutes)   the bound

% She has enough night hours to count.
night_worker(E,N) :- counts_from(E,Least), applies(E,N),
    #sum { Minutes,D,C : in_band(E,C,Minutes), takes(N,D,C), day(D) } >= Least.

summed(E,N) :- sums_everyone(E), applies(E,N).
summed(E,N) :- night_worker(E,N).
has_heads(E) :- night_worker(E,_).

% The average passes its bound by K or more started hours: the night minutes are more than that much for each head.
missed(E,B,0,K) :- average_limit(E,B,Limit), step(E,B,K,_), has_heads(E),
    #sum { Minutes,N,D,C : in_band(E,C,Minutes), takes(N,D,C), day(D), summed(E,N);
           -Limit-60*(K-1),N : night_worker(E,N) } > 0.

% H2. allowance(E,N,B,Sign,Limit) is her own bound: the entry's, or what the period and her contract give.

% A nurse's days of weekly rest miss her bound by K or more.
missed(E,B,N,K) :- entry(E,weekly_rest), shifts(E,C), allowance(E,N,B,Sign,Limit), step(E,B,K,_),
    #sum { Sign,D : takes(N,D,C), day(D) } >= Limit+K.

% H1. allowance(E,N,B,Sign,Limit) is her own bound: the entry's, or what the period and her contract give.

% A nurse's work shifts miss her bound by K or more.
missed(E,B,N,K) :- entry(E,work_days), shifts(E,C), allowance(E,N,B,Sign,Limit), step(E,B,K,_),
    #sum { Sign,D : takes(N,D,C), day(D) } >= Limit+K.

% She works the weekend of a Sunday in the period if she is at work on either of its days.
works_weekend(N,Sunday) :- entry(E,weekends), applies(E,N), day(Sunday), sunday(Sunday),
    takes(N,(Sunday-1;Sunday),at_work).

% Her weekends at work miss a bound by K or more.
missed(E,B,N,K) :- entry(E,weekends), applies(E,N), threshold(E,B,K,Sign,Reached),
    #sum { Sign,Sunday : works_weekend(N,Sunday) } >= Reached.

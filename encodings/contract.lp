% opening_balance(E,N,Minutes)   what she carried in, less what the period makes due
% pays(E,N,C,Minutes)            what each shift of C pays her
% pays_on(E,N,D,C,Minutes)       the same for the duty, leave or absence of one day
% margin(E,B,Minutes)            how far from zero her balance may end

pays_on(E,N,D,C,Minutes) :- pays(E,N,C,Minutes), day(D).

% Her balance ends K or more started hours beyond the margin, on either side.
missed(E,B,N,K) :- margin(E,B,Margin), opening_balance(E,N,Opening), step(E,B,K,_), Sign = (1;-1),
    #sum { Sign*Minutes,D,C : pays_on(E,N,D,C,Minutes), takes(N,D,C) } > Margin+60*(K-1)-Sign*Opening.

% For plain clingo. The search reads its objective from the penalties, since it minimises a part of them at a time.

% Hard rules are levels too, so that a month which cannot keep them all still gets the least bad roster.
#minimize { Cost@L,Violation,K : penalty(Violation,K,L,Cost) }.

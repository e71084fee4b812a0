% S8. leave_block(E,N,First,Last) is a short block of wanted leave with no want beside it.

% She is at work on both sides of her leave.
broken(E,rule,(N,First)) :- leave_block(E,N,First,Last), takes(N,First-1,at_work), takes(N,Last+1,at_work).

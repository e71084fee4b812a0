"""One module per rule, named as its encoding. Each defines `RULE`, and is found by being here."""

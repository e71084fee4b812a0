"""One module per command. Each has DESCRIPTION, EXAMPLE, `configure` and `run`, and is imported only when used."""

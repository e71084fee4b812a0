"""The command line: `commands/` has the commands, and the modules here are what they share."""

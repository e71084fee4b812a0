"""Reading, validating, locking and saving a ward folder; spreadsheets and other formats."""

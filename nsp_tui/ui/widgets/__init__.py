"""The parts of the screen other than the grid, and the dialogs."""

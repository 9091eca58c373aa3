package main

// isClosedPipe is never true on Plan 9, where such a write ends the process.
func isClosedPipe(error) bool { return false }

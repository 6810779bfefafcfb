"""Times the library beside its peers."""

"""Campaign files and laboratory tables: all that `muhelpers check` needs."""

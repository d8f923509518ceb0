"""From the bytes of a laboratory file to rows of named cells that remember where they stood."""

"""The content of a report, independent of HTML and PDF."""

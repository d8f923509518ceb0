"""The exports of instrument software, recognised by their content."""

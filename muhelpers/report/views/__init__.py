"""How each result object is shown. Importing a module here registers its views."""

"""What the guideline asks of a study, against what the study has."""

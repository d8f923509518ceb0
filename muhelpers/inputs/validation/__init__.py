"""What the campaigns of the four validation levels share."""

"""What the compliance notebook reads: analyses, their uncertainties, and the limits that apply to each sample."""

"""Dioxins and PCBs: toxic equivalents, quantification and compliance."""

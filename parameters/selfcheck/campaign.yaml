notebook: selfcheck
title: Published examples, recomputed by this installation of muhelpers
report:
  method: Comparison with the worked examples of the publications that muhelpers implements
  items: The installation whose versions are listed under Traceability

"""Brings the generated docs up to date: python -m tests.docs [--examples]"""

import sys

import muhelpers
from tests.conftest import ROOT
from tests.docs.reference import generated_files
from tests.docs.test_docs import RENDERED

for name, text in generated_files().items():
    (ROOT / name).write_bytes(text.encode())
for name in RENDERED if "--examples" in sys.argv else ():
    muhelpers.run(ROOT / "parameters" / name / "campaign.yaml", ROOT / "reports" / "examples" / name, force=True)

"""Small compliance campaigns."""

from muhelpers.inputs.congeners import PCDD_F

LEAD = "notebook: compliance\nunit: mg/kg\nlimits: {lead: {value: 2.0 mg/kg}}\n"
DIOXINS = "notebook: compliance\nunit: pg/g fat\n"
DATA = "data: {results: results.csv, uncertainty: uncertainty.csv}\n"
WITH_SAMPLES = "data: {results: results.csv, uncertainty: uncertainty.csv, samples: samples.csv}\n"
RESULTS = "sample,replicate,analyte,result\n"
TEN_PERCENT = "analyte,u,s_rw\nlead,10 %,5 %\n"
TEQS_TEN_PERCENT = "analyte,u\nWHO-PCDD/F-TEQ,10 %\nWHO-PCB-TEQ,10 %\nNDL-PCB,10 %\n"
TCDD, PECDD = PCDD_F[:2]


def lead(*results, sample="A"):
    return "".join(f"{sample},{replicate},lead,{result}\n" for replicate, result in enumerate(results, 1))


def congeners(names=PCDD_F, each="0.1", sample="A", replicate=1, own=None):
    """Rows for a group of congeners; `own` gives some another result, or None to leave them out."""
    results = dict.fromkeys(names, each) | (own or {})
    return "".join(f'{sample},{replicate},"{name}",{x}\n' for name, x in results.items() if x is not None)

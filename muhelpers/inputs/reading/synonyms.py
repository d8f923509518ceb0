"""What laboratories write above their columns. Letter case, spaces and punctuation do not count."""

_NOMINAL = "nominal, nominal conc, nominal concentration, exp conc, expected concentration, theoretical concentration"

#: A calibration's "level" is left out on purpose: it is as often the number of a standard as its concentration.
SYNONYMS = {
    name: spellings.split(", ")
    for name, spellings in {
        "analyte": "analytes, analyte name, compound, compound name, component, component name, congener, congeners, "
        "substance, parameter, element, analyt, substanz, kongener",
        "sample": "sample name, sample id, sample no, sample nr, sample number, sample code, probe, monster",
        "series": "day, batch, occasion, serie",
        "replicate": "rep, repeat, replicate no, replicate number",
        "laboratory": "lab, lab code, lab id, participant",
        "material": "reference material, control material, crm, test material, test item, qc sample, control sample",
        "concentration": f"conc, std conc, standard concentration, konzentration, {_NOMINAL}",
        "level": f"spike, spike level, spiked, spiking level, added, fortification, fortification level, {_NOMINAL}",
        "response": "area, peak area, signal, area ratio, response ratio, absorbance, intensity, height, peak height",
        "type": "sample type, injection type",
        "result": "our result, own result, lab result, reported result, reported value, "
        "results, value, measured, measured value, found, content, conc, concentration, "
        "measured concentration, calculated concentration, calc conc, final conc, ergebnis, messwert, resultaat",
        "date": "analysis date, date of analysis, acq date, datum",
        "sd": "stdev, std dev, standard deviation",
        "n": "number of replicates, number of results",
        "k": "coverage factor",
        "certified": "certified value",
        "assigned": "assigned value",
        "sigma_p": "σp, σpt, sigma pt",
        "mass": "sample mass, weight, sample weight",
        "rt": "retention time",
        "loq": "limit of quantification, limit of quantitation, quantification limit, reporting limit, lloq, rl",
        "lod": "limit of detection, detection limit, mdl, edl, dl",
        "exclude": "excluded, exclusion, reason for exclusion",
        "qualifier": "flag, qual, lab qualifier, result qualifier, lab flag, operator sign, censored",
        "unit": "units, result unit, einheit, eenheid",
    }.items()
}

#: In a wide table these are neither an analyte nor a sample.
BYSTANDERS = [
    *SYNONYMS,
    *(spelling for spellings in SYNONYMS.values() for spelling in spellings),
    *("id", "no", "nr", "number", "index", "name", "run", "injection", "vial", "position", "time", "analyst"),
    *("comment", "comments", "remark", "remarks", "note", "notes", "cas", "cas no", "tef", "who tef", "i tef", "ml"),
    *("mean", "average", "median", "min", "max", "rsd", "cv", "recovery", "dilution", "dilution factor", "volume"),
    *("is", "istd", "is area", "istd area", "internal standard", "curve", "trial", "matrix", "operator"),
    *("target", "target value", "ucl", "lcl", "uwl", "lwl", "ual", "lal", "1s", "2s", "3s", "1sd", "2sd", "3sd"),
    *("upper limit", "lower limit", "warning limit", "action limit", "z", "z score", "deviation", "bias"),
    *("difference", "range", "temp", "temperature", "instrument", "status"),
]

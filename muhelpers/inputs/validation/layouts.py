"""The tables of a validation study (EUR 24105)."""

from __future__ import annotations

from muhelpers.inputs.tables import ANALYTE, CAMPAIGN_UNIT, RESULT, SD, SERIES, Column, Layout, N

_RESPONSE = Column("response", "measured", "The peak area or other signal.", synonyms=("area", "peak area", "signal"))
_INTERNAL_STANDARD = Column(
    "internal_standard",
    "measured",
    "The internal standard's response; the analyte's is divided by it.",
    False,
    synonyms=("is_response", "is_area", "istd_response", "istd_area"),
)
_SIGNAL_TO_NOISE = Column("signal_to_noise", "measured", "The peak's signal-to-noise ratio.", False, synonyms=("S/N",))
_LEVEL = Column("level", "number", "The amount added; 0 for a processed blank.", unit=CAMPAIGN_UNIT)
_MATERIAL = Column("material", "text", "The material's name.")

CALIBRATION = Layout(
    "The calibration standards, one row for each injection.",
    (
        ANALYTE,
        SERIES,
        Column("curve", "text", "Tells replicate curves within a series apart.", False),
        Column("concentration", "number", "The standard's concentration; 0 for the blank.", unit=CAMPAIGN_UNIT),
        _RESPONSE,
        _INTERNAL_STANDARD,
        _SIGNAL_TO_NOISE,
    ),
)
_SAMPLE_COLUMNS = (
    ANALYTE,
    SERIES,
    _LEVEL,
    RESULT.optional(),
    _RESPONSE.optional(),
    _INTERNAL_STANDARD,
    Column("dilution", "number", "What the concentration read off the curve is multiplied by.", False, default=1.0),
    _SIGNAL_TO_NOISE,
    SD,
    N,
)
SAMPLES = Layout(
    "Fortified samples and processed blanks: a result, or a response to read off the series' curve.", _SAMPLE_COLUMNS
)
LOD_SAMPLES = Layout("Blanks fortified at the limit of detection, to verify it.", _SAMPLE_COLUMNS)
LOQ_SAMPLES = Layout(
    "Blanks fortified at the limit of quantification; without them the lowest level of samples serves.", _SAMPLE_COLUMNS
)
INTERFERENTS = Layout(
    "Samples fortified with the analyte and with a substance that might interfere.",
    (
        ANALYTE,
        Column("interferent", "text", "The substance added."),
        Column("level", "number", "The analyte's level, one of those in samples.", unit=CAMPAIGN_UNIT),
        RESULT,
    ),
)
CONFIRMATION = Layout(
    "What identifies the analyte in a sample, beside the same in the standard (annex 2).",
    (
        ANALYTE,
        Column("sample", "text", "The sample's name."),
        Column(
            "parameter",
            "choice",
            "What is compared. Ion intensities are in % of the base peak, UV maxima in nm.",
            choices=(
                "retention time",
                "relative retention time",
                "ion intensity",
                "ion signal to noise",
                "UV maximum",
                "absorbance ratio",
            ),
        ),
        Column("label", "text", "The ion, transition or band, where there are several.", False, default=""),
        Column("standard", "number", "The value in the calibration standard; none for signal to noise.", False),
        Column("observed", "number", "The value in the sample."),
    ),
)
RUGGEDNESS = Layout(
    "Youden's trials, replicated or not.",
    (ANALYTE, Column("trial", "integer", "1 to 8 as in table 4; 0 for a run with nothing changed."), RESULT),
)
REFERENCE = Layout(
    "Results on reference materials. The reference value and its uncertainty are needed in one row of each.",
    (
        ANALYTE,
        _MATERIAL,
        Column("kind", "choice", "Certified (the default) or not.", False, choices=("CRM", "RM")),
        RESULT,
        SD,
        N,
        Column("certified", "number", "The reference value.", False, CAMPAIGN_UNIT),
        Column("U", "spread", "Its expanded uncertainty; needs k.", False, CAMPAIGN_UNIT),
        Column("k", "number", "The coverage factor of U.", False),
        Column("u", "spread", "Or its standard uncertainty.", False, CAMPAIGN_UNIT),
        Column(
            "tolerance", "spread", "Or a ± without a coverage factor, which is divided by √3.", False, CAMPAIGN_UNIT
        ),
    ),
)
PROFICIENCY = Layout(
    "Proficiency tests, one row for each material.",
    (
        ANALYTE,
        _MATERIAL,
        RESULT,
        Column("assigned", "number", "The assigned value.", unit=CAMPAIGN_UNIT),
        Column("u_assigned", "spread", "Its standard uncertainty, from the organiser.", False, CAMPAIGN_UNIT),
        Column("s_R", "spread", "Or the participants' reproducibility standard deviation.", False, CAMPAIGN_UNIT),
        Column("laboratories", "integer", "The number of participants behind s_R.", False),
        Column("sigma_p", "spread", "The standard deviation for proficiency assessment.", False, CAMPAIGN_UNIT),
    ),
)
COMPARISON = Layout(
    "The same materials analysed by this method and by a reference method or laboratory.",
    (
        ANALYTE,
        _MATERIAL,
        Column(
            "by",
            "choice",
            "Whose result it is.",
            choices=("this method", "reference method", "reference laboratory"),
        ),
        RESULT,
        SD,
        N,
    ),
)
MIGRATION = Layout(
    "Replicate migration tests on one material, each taken through contact and analysis.",
    (
        ANALYTE,
        SERIES,
        Column("specimen", "text", "The test specimen. Rows that share it are replicate analyses."),
        RESULT,
        Column("time", "number", "The contact time that was achieved.", False, "h"),
        Column("temperature", "number", "The contact temperature that was achieved.", False, "°C"),
    ),
)
RESULTS = Layout(
    "Test results to compare with the limits, less any blank and before any recovery correction or reduction factor.",
    (ANALYTE, Column("sample", "text", "The sample's name."), RESULT),
)

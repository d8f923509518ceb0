import pytest
from scipy import stats

from tests.validation.levels.studies import calibration, gaps, run, samples, write

AT_THE_LIMIT = samples((1,), (4, 4))


def verify(folder, claim, keys=None, **tables):
    return run(folder, "verification", {"claims": {"A": claim}} | (keys or {}), **{"samples": AT_THE_LIMIT} | tables)


def test_an_rsd_may_exceed_its_claim_by_chance_only(tmp_path):
    steps = verify(tmp_path, {"rsd_r": "3 %", "rsd_wr": "1 %"})
    dof = steps.value("precision.dof_wr", "A", level=1)
    assert steps.value("verification.rsd_wr_limit", "A", level=1) == pytest.approx(
        (stats.chi2.ppf(0.95, dof) / dof) ** 0.5
    )
    assert (steps.named("fail"), gaps(steps)) == ({("verification.reproducibility", "A", 1)}, set())


def test_without_a_claim_on_precision_nothing_is_verified(tmp_path):
    assert gaps(verify(tmp_path, {})) == {"verification.repeatability"}
    assert gaps(verify(tmp_path, {"rsd_wr": "4 %"})) == set()


def test_claims_take_the_place_of_the_guideline_s_limits(tmp_path):
    steps = verify(tmp_path, {"rsd_r": "3 %", "recovery": {"low": "105 %", "high": "120 %"}, "residual": "0.01 %"})
    assert {name for name, *_ in steps.named("fail")} == {
        "trueness.recovery",
        "calibration.residual",
        "calibration.residual_lowest",
    }


def test_a_claimed_loq_needs_evidence_at_that_level(tmp_path):
    def verdict(ratio=None, **tables):
        table = [row | {"signal_to_noise": ratio and ratio * row["concentration"] / 0.2} for row in calibration()]
        return verify(tmp_path, {"loq": "200 µg/kg"}, calibration=table, **tables).verdict("verification.loq", "A")

    assert [verdict(), verdict(10), verdict(4)] == ["not assessed", "pass", "fail"]
    assert verdict(loq_samples=samples((0.2,), blanks=0)) == "pass"


@pytest.mark.parametrize(
    ("report", "due"),
    [({"finished": "2024-02-29"}, "2025-02-28"), ({"issued": "2024-05-02"}, "2025-05-02"), ({}, None)],
)
def test_the_next_is_due_a_year_after_the_campaign_s_own_date(tmp_path, report, due):
    assert verify(tmp_path, {}, {"report": report}).value("verification.next_due") == due


@pytest.mark.parametrize("key", ["claims", "claims_from"])
def test_claims_come_from_the_nearest_level_of_an_earlier_report(tmp_path, outcome_of, key):
    earlier = outcome_of(write(tmp_path))
    (tmp_path / "results.json").write_bytes(earlier.json if isinstance(earlier.json, bytes) else earlier.json.encode())
    table = [row | {name: 1000 * row[name] for name in ("level", "result")} for row in samples((1.8,), (4, 4))]
    steps = run(tmp_path, "verification", {key: "results.json", "unit": "µg/kg"}, samples=table, calibration=None)
    expected = earlier.value("precision.rsd_r", level=2) * (stats.chi2.ppf(0.95, 6) / 6) ** 0.5
    assert steps.value("verification.rsd_r_limit", "A", level=1800) == pytest.approx(expected)


def test_the_first_page_names_the_levels(tmp_path, outcome_of):
    campaign = write(tmp_path, "verification", {"claims": {"A": {"rsd_r": "5 %"}}})
    assert "0.2, 1 and 2 mg/kg" in outcome_of(campaign).first_page

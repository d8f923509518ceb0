import re

import pytest

from muhelpers.inputs import congeners


def test_the_groups_have_17_12_and_6_congeners():
    assert [len(g) for g in (congeners.PCDD_F, congeners.DL_PCB, congeners.NDL_PCB)] == [17, 12, 6]


def test_every_cas_number_has_its_check_digit():
    for each in congeners.CONGENERS:
        *digits, check = (int(c) for c in each.cas.replace("-", ""))
        assert sum(i * d for i, d in enumerate(reversed(digits), 1)) % 10 == check, each.name


def test_chlorine_counts_follow_the_pcb_numbering():
    last_of_homologue = {3: 39, 4: 81, 5: 127, 6: 169, 7: 193}
    for name in congeners.DL_PCB + congeners.NDL_PCB:
        expected = min(n for n, last in last_of_homologue.items() if int(name[4:]) <= last)
        assert congeners.BY_NAME[name].chlorines == expected


def test_i_tef_defines_no_pcb_teq():
    assert list(congeners.sum_weights("I-TEF")) == ["I-TEQ", "NDL-PCB"]
    assert tuple(congeners.tefs("I-TEF")) == congeners.PCDD_F


def test_the_2005_and_2022_tefs_are_the_published_ones(shared):
    text = (shared / "regulation.md").read_text(encoding="utf-8")
    printed = {}
    for name, old, new in re.findall(r"\| ([^|]*(?:CD[DF]|PCB)[^|]*) \| ([\d.]+) \| ([\d.]+) ", text):
        names = [f"PCB {n}" for n in re.findall(r"\d+", name)] if "PCB" in name else [name]
        printed |= dict.fromkeys(names, (float(old), float(new)))
    ours = congeners.tefs("WHO2005"), congeners.tefs("WHO2022")
    assert printed == {name: (ours[0][name], ours[1][name]) for name in ours[0]}


@pytest.mark.parametrize(("scheme", "column"), [("WHO1998", 1), ("I-TEF", 2)])
def test_the_older_tefs_are_those_of_horizontal_table_c1(shared, scheme, column):
    from muhelpers.inputs.congener_names import canonical

    text = (shared / "sources" / "horizontal-2007-dioxin-method.txt").read_text(encoding="utf-8")
    rows = [line.split("\t") for line in text.split("Nato-CCMS\n")[1].splitlines()[:29]]
    printed = {canonical(r[0]): float(r[column].replace(",", ".")) for r in rows if r[column] != "---"}
    assert printed == congeners.tefs(scheme)

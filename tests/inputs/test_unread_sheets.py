import openpyxl

import muhelpers


def test_a_filled_sheet_that_the_campaign_does_not_name_is_warned_of(tmp_path):
    def warnings():
        return [note.text for table in muhelpers.check(campaign).tables.values() for note in table.notes]

    campaign = muhelpers.new("semi_empirical", tmp_path, xlsx=True)
    assert warnings() == []
    workbook = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    workbook["rrf"].append(["OCDD", 1.02])
    workbook.save(tmp_path / "tables.xlsx")
    assert warnings() == ["tables.xlsx: the sheet 'rrf' has rows, and is not read. To use it, add 'rrf' under data."]

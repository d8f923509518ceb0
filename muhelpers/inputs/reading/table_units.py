"""The units in which one column is written, and their way to the unit that the notebook wants."""

from muhelpers.inputs.reading.grid import quoted
from muhelpers.inputs.units import UnitError, convert, factor, looks_like_unit, split_basis

_OVERRIDE = "If the file's unit is wrong or is no unit, give the right one under `unit` for this table"


class ColumnUnits:
    """`met` maps each unit as written to the unit that it was taken for."""

    def __init__(self, wanted: str) -> None:
        self.wanted = wanted
        self.met: dict[str, str] = {}
        self.some_without = False

    def convert(self, number: float, unit: str, in_cell: bool) -> float:
        """Raises UnitError."""
        if not unit:
            self.some_without = True
            return number
        if unit not in self.met:
            self.met[unit] = self._checked(unit, in_cell)
        return convert(number, self.met[unit], self.wanted) if self.wanted else number

    def _checked(self, unit: str, in_cell: bool) -> str:
        if not self.wanted:
            if in_cell and (unit == "%" or not looks_like_unit(unit)):
                raise UnitError(f"a plain number is expected here. Leave out {quoted(unit)}")
            if self.met:
                both = f"{quoted(next(iter(self.met)))} and {quoted(unit)}"
                raise UnitError(f"the column has the units {both}, and none to convert them to. Use one unit")
            return unit
        # A recovery of 95 % is not 950 000 mg/kg.
        if unit == "%" and not split_basis(self.wanted)[0] == "%":
            raise UnitError(f"the number is in %, and {self.wanted} is expected. Give it in {self.wanted}")
        if self.wanted == "°C" and unit != "°C":  # a factor would do for a difference only
            raise UnitError(f"a temperature in {quoted(unit)} is not converted. Give it in °C")
        if len(unit) > 60:
            raise UnitError(f"{quoted(unit)} is not a unit. Correct the cell")
        basis = split_basis(self.wanted)[1]
        meant = f"{unit} {basis}" if basis and not split_basis(unit)[1] else unit
        try:
            factor(meant, self.wanted)
        except UnitError as error:
            raise UnitError(str(error) if in_cell else f"{error}. {_OVERRIDE}") from None
        return meant

    @property
    def without_basis(self) -> list[str]:
        """The units that state no basis, and were taken to be on the wanted one."""
        return [unit for unit, meant in self.met.items() if unit != meant]

    @property
    def converted(self) -> bool:
        return bool(self.wanted) and any(factor(meant, self.wanted) != 1 for meant in self.met.values())

    def __str__(self) -> str:
        return " and ".join(self.met) + (f", converted to {self.wanted}" if self.converted else "")

"""Small top-down campaigns."""

import datetime

from tests.steps import Steps

QC = "result,sd,n\n10,0.5,30\n"
ROUNDS = "material,result,assigned,u_assigned,sigma_p\n" + "".join(
    f"r{n},{10 + (-1) ** n},10,1 %,10 %\n" for n in range(6)
)
A = "analyte"


def day(number):
    return datetime.date(2020, 1, 1) + datetime.timedelta(int(number))


def campaign(write_campaign, keys="", **tables):
    roles = ", ".join(f"{role}: {role}.csv" for role in tables)
    return write_campaign(f"notebook: top_down\nunit: mg/kg\ndata: {{{roles}}}\n{keys}", **tables)


def run(write_campaign, keys="", **tables):
    return Steps(campaign(write_campaign, keys, **tables))


def named(analyte, table):
    header, *rows = table.splitlines()
    return "\n".join([f"analyte,{header}", *(f"{analyte},{row}" for row in rows), ""])

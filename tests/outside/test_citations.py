"""Other people's parsers read a record's citation."""

import base64
import json

import pybtex.database
import rispy

from bench.server import serving

NAME = "Müller's {odd & 100% _synthetic_ \\ #1"
TABLE = f"""element,extreme,value,unit,observed_on,station,country,latitude,longitude,recognised_for,decided_on
temperature,lowest,-30.5,°C,2016-01-21,{NAME},KW,29.8,47.4,ra-2,2019-06-18
"""


def test_bibtex_and_ris_parsers_read_the_citation() -> None:
    with serving("--title=Weather and Climate {Synthetic") as server:
        table = {"file": {"name": "records.csv", "content": base64.b64encode(TABLE.encode()).decode()}}
        server.json("imports", server.token("rapporteur"), json.dumps(table).encode())
        record = server.json("records")["items"][0]["id"]
        bibtex, ris = (
            server.fetch(f"/api/v1/records/{record}/citation?format={name}")[1] for name in ("bibtex", "ris")
        )

    (entry,) = pybtex.database.parse_string(bibtex.decode(), "bibtex").entries.values()
    assert (entry.type, entry.fields["year"], len(entry.persons["author"])) == ("misc", "2019", 1)
    assert entry.fields["title"].startswith("{Lowest temperature, Region II (Asia): \\textminus{}30.5 °C at Müller's ")
    assert entry.fields["title"].endswith("\\#1, Kuwait, 2016-01-21}")
    assert entry.fields["url"].endswith(f"/records/{record}")

    (reference,) = rispy.loads(ris.decode())
    assert NAME in reference["title"] and "Region II (Asia)" in reference["title"]
    assert (reference["type_of_reference"], reference["year"]) == ("DATA", "2019")

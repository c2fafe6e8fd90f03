"""From a broker's messages to candidates. But for the bulletins of `providers/`, all the data are synthetic."""

import base64
import contextlib
import copy
import gzip
import itertools
import os
import pathlib
import sqlite3

from archive import Archive

from bench.wis2 import AROUND_IT, IN_KUWAIT, NOON, Broker, Cache, Station, notification, report, synop

PROVIDERS = pathlib.Path(os.environ["EXTREMA_SHARED_DATA"]) / "providers"


def test_real_bulletins_raise_nothing_and_kuwait_raises_one_until_it_is_corrected(
    archive: Archive, broker: Broker, cache: Cache
) -> None:
    real = {path.name: path.read_bytes() for path in PROVIDERS.glob("*.bufr")}
    broker.publish(notification(cache.offer(name, data), data) for name, data in real.items())
    archive.has_taken(5)
    assert (archive.get("feed")["used"], archive.candidates()) == (5, [])

    broker.publish([report(cache, IN_KUWAIT, 54.6)])
    archive.awaits("the candidate", archive.candidates, patience=5)
    [candidate] = archive.candidates()
    assert [candidate[field] for field in ("element", "value", "observed_at", "regions", "verdict")] == [
        "temperature",
        54.6,
        "2026-07-21T12:00:00Z",
        ["ra-2"],
        "insufficient_data",
    ]
    assert (candidate["station"]["wigos_id"], candidate["station"]["country"]) == (IN_KUWAIT.id, "KW")
    archive.awaits("the notice", archive.notices)

    broker.publish([report(cache, IN_KUWAIT, 45.6, later=10, operation="update")])
    archive.awaits("the withdrawal", lambda: len(archive.notices()) == 2)
    assert archive.candidates() == []
    assert archive.notices() == [
        "SYNTHETIC 1, Kuwait: 54.6 °C is no longer a candidate",
        "SYNTHETIC 1, Kuwait: 54.6 °C may be a record for Region II (Asia)",
    ]
    assert f"{IN_KUWAIT.id},2026-07-21T12:00:00Z,temperature,45.6," in archive.slice(IN_KUWAIT)
    assert (archive.metric("wis2_connected"), archive.metric("wis2_used_total")) == (1, 7)
    assert archive.metric("wis2_lag_seconds") > 0 and archive.metric("wis2_last_message_timestamp_seconds") > 0


def test_an_update_and_a_deletion_count_in_any_order_and_a_copy_counts_once(
    archive: Archive, broker: Broker, cache: Cache
) -> None:
    versions = [(54.6, 0, "create"), (54.8, 5, "update"), (54.8, 9, "delete")]
    orders = [*itertools.permutations(versions[:2]), *itertools.permutations(versions)]
    sent = 0
    for step in range(3):
        # Each order has a station of its own, and each step is over before the next.
        turns = [(Station(number, 25 + number, 60), order[step]) for number, order in enumerate(orders) if order[step:]]
        messages = [report(cache, station, value, 0, later, operation) for station, (value, later, operation) in turns]
        broker.publish(messages + [{**message, "id": "a copy from another cache"} for message in messages])
        sent += 2 * len(messages)
        archive.has_taken(sent)
    assert sorted((one["station"]["name"], one["value"]) for one in archive.candidates()) == [
        ("SYNTHETIC 0", 54.8),
        ("SYNTHETIC 1", 54.8),
    ]
    # A version is used only if it comes before all later ones: 3 times in the two orders, and 11 in the six.
    assert archive.get("feed")["used"] == 14


def test_a_correction_under_a_new_data_id_withdraws_too(archive: Archive, broker: Broker, cache: Cache) -> None:
    broker.publish([report(cache, IN_KUWAIT, 54.6, later=30)])
    archive.awaits("the candidate", archive.candidates)
    corrected = synop(IN_KUWAIT, NOON, 45.6, update=1)
    broker.publish([notification(cache.offer("CCA", corrected), corrected)])
    archive.has_taken(2)
    assert archive.candidates() == []


def test_content_is_taken_inline_in_each_encoding(archive: Archive, broker: Broker, cache: Cache) -> None:
    nowhere = f"http://{cache.host}/gone"
    text = b"AAXX 21121\n99001 32970 00000 10547=\n"
    plain = notification(f"{nowhere}/text", text, inline=True)
    plain["properties"] |= {"datetime": "2026-07-21T12:00:00Z"}
    plain["properties"]["content"] |= {"encoding": "utf-8", "value": text.decode()}
    plain["geometry"] = {"type": "Point", "coordinates": [60, 25]}
    data = synop(Station(8, 35, 60), NOON, 54.8)
    packed = notification(f"{nowhere}/packed", data, inline=True)
    packed["properties"]["content"] |= {"encoding": "gzip", "value": base64.b64encode(gzip.compress(data)).decode()}
    broker.publish([plain, packed, notification(f"{nowhere}/bufr", synop(IN_KUWAIT, NOON, 54.6), inline=True)])
    archive.has_taken(3)
    assert (sorted(one["value"] for one in archive.candidates()), cache.asked) == ([54.6, 54.7, 54.8], [])


def test_a_later_inline_copy_is_a_duplicate_unless_it_is_spoilt(archive: Archive, broker: Broker, cache: Cache) -> None:
    message = report(cache, Station(8, 35, 60), 54.8)
    broker.publish([message])
    archive.has_taken(1)
    spoilt = copy.deepcopy(message)
    spoilt["properties"]["content"]["value"] = base64.b64encode(synop(Station(8, 35, 60), NOON, 54.9)).decode()
    broker.publish([{**message, "id": "a copy from another cache"}, spoilt])
    archive.has_taken(3)
    status = archive.get("feed")
    assert (status["used"], status["duplicates"], archive.rejects()) == (1, 1, {"hash": 1})
    assert (archive.values(), cache.asked) == ([54.8], [])


def test_what_the_neighbours_contradict_is_set_aside_and_an_episode_is_one_candidate(
    archive: Archive, broker: Broker, cache: Cache
) -> None:
    broker.publish(report(cache, station, 41, hour=-3) for station in AROUND_IT)
    archive.has_taken(4)
    broker.publish([report(cache, IN_KUWAIT, 54.6)])
    archive.awaits("the candidate", archive.candidates)
    assert archive.candidates()[0]["state"] == "open"

    broker.publish(report(cache, station, 44) for station in AROUND_IT)
    archive.has_taken(9)
    [candidate] = archive.candidates()
    assert (candidate["state"], candidate["verdict"]) == ("set_aside", "suspect")
    assert "10.6 °C beyond the closest of 4 neighbours" in candidate["reason"]

    # The next day it is truly hot, and one report has a slip as well.
    broker.publish(report(cache, station, 52, hour) for station in AROUND_IT for hour in (23, 24, 26))
    archive.has_taken(21)
    broker.publish([report(cache, IN_KUWAIT, 54.2, hour=24)])
    archive.awaits("the notice", archive.notices)
    broker.publish(report(cache, IN_KUWAIT, value, hour) for hour, value in ((23, 54.4), (26, 64.0)))
    archive.has_taken(24)
    [now] = archive.candidates()
    assert (now["id"], now["value"], now["state"]) == (candidate["id"], 54.4, "open")
    assert archive.notices() == ["SYNTHETIC 1, Kuwait: 54.2 °C may be a record for Region II (Asia)"]


def test_hours_give_way_to_daily_values_and_the_candidate_stays(archive: Archive, broker: Broker, cache: Cache) -> None:
    # In Kuwait the solar day runs from 21:00 UTC.
    day = {hour: round(54.6 - abs(hour), 1) for hour in range(-15, 9, 3)}
    broker.publish(report(cache, IN_KUWAIT, value, hour) for hour, value in day.items())
    archive.has_taken(8)
    before = archive.candidates()
    assert "2026-07-21T09:00:00Z,temperature,51.6," in archive.slice(IN_KUWAIT)

    archive.replicas[0].kill()
    with contextlib.closing(sqlite3.connect(f"{archive.server.data}/extrema.sqlite")) as database, database:
        for table in ("reports", "granules"):
            database.execute(f"UPDATE observations_{table} SET received = received - 31")
        database.execute("UPDATE observations_jobs SET due = 0")
    archive.replicas[0].start()
    archive.awaits("the expiry", archive.is_idle)
    assert archive.slice(IN_KUWAIT).splitlines()[1:] == [
        f"{IN_KUWAIT.id},2026-07-21,temperature_max,54.6,P1D,",
        f"{IN_KUWAIT.id},2026-07-21,temperature_min,39.6,P1D,",
    ]
    broker.publish([report(cache, IN_KUWAIT, 54.0, hour=24)])
    archive.has_taken(9)
    assert archive.candidates() == before

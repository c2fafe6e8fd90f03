"""Breaks in the feed are shown as gaps, and files fill them. The stations and their reports are synthetic."""

import base64
import concurrent.futures
import datetime
import json
import pathlib
import signal
import subprocess
import time
from typing import Any

import pytest
from archive import Archive, Replica, on_postgres, opened

from bench import wis2
from bench.server import EXTREMA
from bench.wis2 import AROUND_IT, IN_KUWAIT, NOON, Broker, Cache, Station, report, synop

Gap = dict[str, Any]


def now() -> datetime.datetime:
    return datetime.datetime.now(datetime.UTC)


def only_gap(archive: Archive) -> Gap:
    archive.awaits("the gap's end", lambda: any(gap["until"] for gap in archive.gaps()))
    [gap] = archive.gaps()
    return gap


def covers(gap: Gap, instant: datetime.datetime) -> bool:
    return datetime.datetime.fromisoformat(gap["from"]) <= instant <= datetime.datetime.fromisoformat(gap["until"])


def network(archive: Archive, *arguments: str | pathlib.Path) -> subprocess.CompletedProcess[str]:
    command = [EXTREMA, "network", *arguments, f"--url={archive.server.url}", f"--token={archive.token}"]
    return subprocess.run(command, capture_output=True, text=True, timeout=120)


def declared(archive: Archive) -> str:
    span = {"from": "2026-07-21T12:00Z", "until": "2026-07-21T13:00Z", "reason": "Before the feed was followed"}
    return str(archive.post("feed/gaps", **span)["id"])


def fill(archive: Archive, gap: str, *contents: bytes) -> dict[str, Any]:
    files = [{"name": "bulletin", "content": base64.b64encode(content).decode()} for content in contents]
    return archive.post(f"feed/gaps/{gap}/files", files=files, synthetic=True)


def test_a_record_beyond_the_brokers_queue_is_a_gap_and_is_found_in_files(cache: Cache, tmp_path: pathlib.Path) -> None:
    at = now().replace(second=0, microsecond=0)
    hot = synop(IN_KUWAIT, at, 54.6)
    with wis2.brokering("max_queued_messages 2000") as broker, opened(wis2.following(broker, cache)) as archive:
        assert archive.gaps() == []
        archive.replicas[0].kill()
        missed = now()
        usual = report(cache, AROUND_IT[0], 30)
        broker.publish(
            [*({**usual, "id": str(copy)} for copy in range(2600)), wis2.notification(cache.offer("a", hot), hot)]
        )
        archive.replicas[0].start()
        gap = only_gap(archive)
        assert (gap["cause"], gap["backlog"], gap["state"], covers(gap, missed)) == (
            "stopped",
            "limited",
            "missed",
            True,
        )
        broker.publish(["the end"])
        archive.awaits("the queue", lambda: archive.rejects() and archive.is_idle())
        assert (archive.values(), archive.metric("wis2_missed_gaps")) == ([], 1)
        assert gap["id"] in network(archive, "gaps").stdout

        (tmp_path / "hot.bufr").write_bytes(hot)
        (tmp_path / "index.html").write_text("<html>Index of /</html>")
        for number in range(100, 220):
            (tmp_path / f"{number}.bufr").write_bytes(synop(Station(number, -20, number - 200), at, 20))
        first = network(archive, "fill", gap["id"], tmp_path, "--synthetic")
        assert (first.returncode, "index.html: " in first.stderr) == (2, True), first.stderr
        assert first.stdout.startswith("Took in 121 file(s); 0 were there already. The gap is filled.")
        archive.awaits("the candidate", archive.candidates)
        assert (archive.values(), archive.metric("wis2_missed_gaps")) == ([54.6], 0)

        (tmp_path / "index.html").unlink()
        again = network(archive, "fill", gap["id"], tmp_path, "--json")
        assert (again.returncode, json.loads(again.stdout)["duplicates"]) == (0, 121)
        assert archive.gaps()[0]["reports"] == {"all": 121, "of_its_time": 121, "unplaced": 0}

        undone = network(archive, "unfill", gap["id"], "--reason=The wrong folder")
        assert undone.stdout.startswith("The gap is missed. It has 0 file(s)"), undone.stderr
        archive.awaits("the withdrawal", lambda: archive.values() == [])
        assert fill(archive, gap["id"], hot)["taken"] == 1
        archive.awaits("the candidate", lambda: archive.values() == [54.6])


def test_a_lost_connection_is_a_gap_at_once_and_a_lost_session_is_named(archive: Archive, broker: Broker) -> None:
    broker.kill()
    missed = now()
    archive.awaits("the gap", archive.gaps)
    [gap] = archive.gaps()
    assert (gap["cause"], gap["state"], gap["until"], bool(gap["detail"])) == ("disconnected", "ongoing", None, True)
    archive.replicas[0].kill()
    archive.replicas[0].start()
    broker.start()
    gap = only_gap(archive)
    assert (gap["cause"], gap["backlog"], covers(gap, missed)) == ("disconnected", "session_lost", True)


def test_what_is_relayed_at_qos_0_is_taken_and_known_not_to_be_kept(
    archive: Archive, broker: Broker, cache: Cache
) -> None:
    broker.publish([report(cache, IN_KUWAIT, 54.6)], qos=0)
    archive.awaits("the notice", archive.notices)
    archive.replicas[0].process.terminate()
    archive.replicas[0].process.wait()
    archive.replicas[0].start()
    gap = only_gap(archive)
    assert (gap["cause"], gap["backlog"]) == ("stopped", "qos_zero")


def test_a_server_that_stands_still_has_a_gap(archive: Archive) -> None:
    process = archive.replicas[0].process
    process.send_signal(signal.SIGSTOP)
    missed = now()
    # Longer than the lease, and too short for the broker to hang up.
    time.sleep(7)
    process.send_signal(signal.SIGCONT)
    gap = only_gap(archive)
    assert (gap["cause"], covers(gap, missed)) == ("stalled", True)


def test_a_replica_that_takes_over_notes_the_gap_and_one_that_joins_notes_none(broker: Broker, cache: Cache) -> None:
    with on_postgres() as shared, opened([*wis2.following(broker, cache), *shared]) as archive:
        second = Replica(archive.server.data, [*wis2.following(broker, cache), *shared])
        try:
            archive.server = second.server
            assert archive.gaps() == []
            archive.replicas[0].kill()
            missed = now()
            gap = only_gap(archive)
            assert (gap["cause"], gap["backlog"], covers(gap, missed)) == ("stopped", "limited", True)
            hot = synop(IN_KUWAIT, NOON, 54.6)
            assert fill(archive, gap["id"], hot)["taken"] == 1
            archive.awaits("the candidate", archive.candidates)
            archive.post(f"feed/gaps/{gap['id']}/withdrawal", reason="Of another day")
            archive.awaits("the withdrawal", lambda: archive.values() == [])
        finally:
            second.kill()


def test_two_that_send_the_same_files_at_once_have_one_effect(archive: Archive) -> None:
    gap = declared(archive)
    files = [synop(station, NOON, 54.6 if station == IN_KUWAIT else 52) for station in [IN_KUWAIT, *AROUND_IT]]
    with concurrent.futures.ThreadPoolExecutor() as pool:
        replies = list(pool.map(lambda _: fill(archive, declared(archive), *files, files[0]), range(4)))
    assert [sum(reply[count] for reply in replies) for count in ("taken", "duplicates")] == [5, 19]
    assert [(one["id"], one["files"], one["reports"]["all"]) for one in archive.gaps()] == [(gap, 5, 5)]
    archive.awaits("the candidate", lambda: archive.values() == [54.6])


def test_a_later_file_or_message_corrects_a_file(archive: Archive, broker: Broker, cache: Cache) -> None:
    gap = declared(archive)
    fill(archive, gap, wis2.synop_by_number(IN_KUWAIT, NOON, 54.6))
    fill(archive, gap, wis2.synop_text("99001", NOON, 54.8))
    archive.awaits("the correction", lambda: archive.values() == [54.8])
    [text] = [file for file in archive.get(f"feed/gaps/{gap}/files")["items"] if file["month"] == "2026-07"]
    archive.post(f"feed/gaps/{gap}/withdrawal", sha256=text["sha256"], reason="A slip")
    archive.awaits("the first value", lambda: archive.values() == [54.6])
    data = wis2.synop_by_number(IN_KUWAIT, NOON, 45.6)
    broker.publish([wis2.notification(cache.offer("later", data), data, NOON + datetime.timedelta(hours=2))])
    archive.awaits("the withdrawal", lambda: archive.values() == [])


def test_files_of_another_day_do_not_fill_a_gap_and_a_dismissal_can_be_undone(archive: Archive) -> None:
    gap = declared(archive)
    filled = fill(archive, gap, synop(IN_KUWAIT, NOON.replace(day=20), 40))["gap"]
    assert (filled["state"], filled["reports"]) == ("missed", {"all": 1, "of_its_time": 0, "unplaced": 0})
    archive.post(f"feed/gaps/{gap}/dismissal", reason="The caches have it no longer")
    assert (archive.gaps()[0]["state"], archive.get("feed")["missed_gaps"]) == ("dismissed", 0)
    archive.post(f"feed/gaps/{gap}/reopening")
    assert archive.gaps() == [filled]
    with pytest.raises(RuntimeError, match="gap-time-malformed"):
        archive.post("feed/gaps", **{"from": "2026-07-21 12:00", "until": "2026-07-21 13:00", "reason": "No zone"})


def test_files_whose_reports_a_restore_has_lost_can_be_sent_again(
    broker: Broker, cache: Cache, tmp_path: pathlib.Path
) -> None:
    with on_postgres() as flags, opened([*wis2.following(broker, cache), *flags]) as archive:
        url = next(flag.removeprefix("--database=") for flag in flags if flag.startswith("--database="))
        gap, hot = declared(archive), synop(IN_KUWAIT, NOON, 54.6)
        dump = tmp_path / "observations.dump"
        subprocess.run(["pg_dump", "--format=custom", "--schema=observations", "--file", dump, url], check=True)
        assert fill(archive, gap, hot)["gap"]["state"] == "filled"
        archive.awaits("the notice, which follows from the events", archive.notices)

        def has(query: str) -> bool:
            return bool(subprocess.check_output(["psql", "-tAc", query, url]).strip())

        is_logged = "SELECT 1 FROM archive.cursors JOIN observations.head USING (sequence) WHERE name = 'observations'"
        archive.awaits("the log", lambda: has(is_logged))
        archive.replicas[0].kill()
        subprocess.run(["pg_restore", "--clean", "--single-transaction", "--dbname", url, dump], check=True)
        archive.replicas[0].start()
        archive.awaits("the recovery", lambda: has("SELECT 1 FROM observations.jobs WHERE kind = 'expire'"))
        archive.awaits("the withdrawal", lambda: archive.get(f"feed/gaps/{gap}")["state"] == "missed")
        assert fill(archive, gap, hot)["taken"] == 1

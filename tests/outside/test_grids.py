"""Grids as ecCodes and the NetCDF library write them, whole and damaged. Every value is synthetic."""

import csv
import io
import pathlib
import random
import resource
import subprocess
import zipfile

import eccodes
import netCDF4
import numpy as np
import pytest

from bench.server import EXTREMA

MEMORY_CAP = 600 << 20
LATITUDES, LONGITUDES = np.arange(40.0, 29.0, -2.0), np.arange(-6.0, 9.0, 2.0)
KELVINS = 280 + LATITUDES[:, None] / 4 + LONGITUDES[None, :] / 2


def read(path: pathlib.Path, place: str = "34.2,-3.8") -> subprocess.CompletedProcess[str]:
    """The limit on processor time is what makes a refusal a quick one, on a busy machine too."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP))
        resource.setrlimit(resource.RLIMIT_CPU, (10, 10))

    command = [EXTREMA, "read", "--details", str(path), "--at", place]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", preexec_fn=limit, timeout=120)


def values(path: pathlib.Path) -> list[tuple[str, str, float, str]]:
    done = read(path)
    assert done.returncode == 0, done.stderr
    rows = csv.DictReader(io.StringIO(done.stdout))
    return [(row["time"], row["element"], round(float(row["value"]), 1), row["period"]) for row in rows]


def grib(edition: int, keys: dict[str, object], northwards: bool = False) -> bytes:
    message = eccodes.codes_grib_new_from_samples(f"regular_ll_sfc_grib{edition}")
    order = slice(None, None, 1 - 2 * northwards)
    geometry = {
        "Ni": len(LONGITUDES),
        "Nj": len(LATITUDES),
        "jScansPositively": int(northwards),
        "latitudeOfFirstGridPointInDegrees": LATITUDES[order][0],
        "latitudeOfLastGridPointInDegrees": LATITUDES[order][-1],
        "longitudeOfFirstGridPointInDegrees": LONGITUDES[0] + 360 * (edition - 1),
        "longitudeOfLastGridPointInDegrees": LONGITUDES[-1],
        "iDirectionIncrementInDegrees": 2,
        "jDirectionIncrementInDegrees": 2,
    }
    for key, value in {**geometry, "dataDate": 20200715, "dataTime": 1200, "bitsPerValue": 16, **keys}.items():
        if key != "packingType":
            eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, KELVINS[order].ravel() + 0.05)
    if "packingType" in keys:
        eccodes.codes_set(message, "packingType", keys["packingType"])
    content = bytes(eccodes.codes_get_message(message))
    eccodes.codes_release(message)
    return content


def netcdf(path: pathlib.Path, kind: str, transposed: bool = False, rows: int = len(LATITUDES)) -> pathlib.Path:
    """As the Climate Data Store gives ERA5. With other `rows`, the values are left unwritten."""
    with netCDF4.Dataset(path, "w", format=kind) as file:
        axes = {
            "valid_time": ([1594814400, 1594818000], "seconds since 1970-01-01"),
            "pressure_level": ([1000], "hPa"),
            "latitude": (np.linspace(40, 30, rows), "degrees_north"),
            "longitude": (LONGITUDES if rows < 100 else np.linspace(-6, 8, rows), "degrees_east"),
        }
        for name, (numbers, unit) in axes.items():
            file.createDimension(name, len(numbers))
            file.createVariable(name, "f8", name).units = unit
            file[name][:] = numbers
        place = ["longitude", "latitude"] if transposed else ["latitude", "longitude"]
        packed = file.createVariable("t2m", "i2", ["valid_time", *place], zlib=True, fill_value=-32767)
        packed.setncatts({"units": "K", "scale_factor": 0.01, "add_offset": 280.0})
        file.createVariable("t", "f4", ["valid_time", "pressure_level", *place], zlib=True).units = "K"
        if rows == len(LATITUDES):
            packed[:] = np.stack([(KELVINS.T if transposed else KELVINS) + 0.05 + hour for hour in (0, 1)])
            file["t"][:] = 250
    return path


NOON = ("2020-07-15T12:00:00Z", "temperature", 13.4, "")


@pytest.mark.parametrize(
    ("edition", "packing"),
    [
        (1, "grid_simple"),
        *((2, f"grid_{name}") for name in ["simple", "ieee", "complex_spatial_differencing", "ccsds"]),
    ],
)
@pytest.mark.parametrize("northwards", [False, True])
def test_grib_in_each_packing_and_order(edition: int, packing: str, northwards: bool, tmp_path: pathlib.Path) -> None:
    (tmp_path / "grid").write_bytes(grib(edition, {"paramId": 167, "packingType": packing}, northwards))
    assert values(tmp_path / "grid") == [NOON]


def test_grib_extremes_have_their_period_and_other_levels_are_no_screen_temperature(tmp_path: pathlib.Path) -> None:
    highest = grib(1, {"paramId": 201, "timeRangeIndicator": 2, "P1": 5, "P2": 6})
    aloft = grib(2, {"paramId": 130, "typeOfLevel": "isobaricInhPa", "level": 850})
    on_a_mast = grib(2, {"paramId": 130, "typeOfLevel": "heightAboveGround", "level": 80})
    (tmp_path / "grid").write_bytes(highest + aloft + on_a_mast)
    assert values(tmp_path / "grid") == [("2020-07-15T18:00:00Z", "temperature_max", 13.4, "PT1H")]


def agrees(path: pathlib.Path, latitude: float, longitude: float, kelvins: float) -> None:
    """With ecCodes, whose 9999 is no value."""
    done = read(path, f"{latitude},{(longitude + 180) % 360 - 180}")
    if kelvins == 9999:
        assert "has no values" in done.stderr
        return
    found = [float(row["value"]) for row in csv.DictReader(io.StringIO(done.stdout))]
    assert found == [pytest.approx(kelvins - 273.15, abs=0.001)], done.stderr


@pytest.mark.parametrize(("edition", "mode"), [(edition, mode) for edition in (1, 2) for mode in range(0, 256, 32)])
def test_grib_in_each_scanning_mode(edition: int, mode: int, tmp_path: pathlib.Path) -> None:
    north, east = LATITUDES[[-1, 0] if mode & 64 else [0, -1]], LONGITUDES[[-1, 0] if mode & 128 else [0, -1]]
    keys: dict[str, object] = {"paramId": 167, "scanningMode": mode}
    for end, latitude, longitude in zip(["First", "Last"], north, east, strict=True):
        keys[f"latitudeOf{end}GridPointInDegrees"] = latitude
        keys[f"longitudeOf{end}GridPointInDegrees"] = longitude % 360 if edition == 2 else longitude
    (tmp_path / "grid").write_bytes(content := grib(edition, keys))
    points = eccodes.codes_grib_get_data(eccodes.codes_new_from_message(content))
    for point in points[::5]:
        agrees(tmp_path / "grid", point["lat"], point["lon"], point["value"])


@pytest.mark.parametrize("bits", [1, 4, 8, 12, 16, 20, 24, 31])
@pytest.mark.parametrize("kind", ["smooth", "noisy", "patchy", "masked", "constant"])
def test_ccsds_as_libaec_packs_it(bits: int, kind: str, tmp_path: pathlib.Path) -> None:
    """Each kind of field takes other options of the code: splitting, none, runs of zeros and the second extension."""
    chance, (rows, columns) = np.random.default_rng(bits), (101, 141)
    smooth = 280 + 20 * np.sin(np.arange(rows * columns) / 900)
    noise = chance.random(rows * columns)
    field = {
        "smooth": smooth + noise / 50,
        "noisy": 250 + 60 * noise,
        "patchy": np.where(smooth > 295, smooth, 270) + (noise > 0.999) * 30 / 2**bits,
        "masked": np.where(noise > 0.7, 9999, smooth),
        "constant": np.full(rows * columns, 281.5),
    }[kind]
    steps = {"iDirectionIncrementInDegrees": 0.1, "jDirectionIncrementInDegrees": 0.1}
    message = eccodes.codes_new_from_message(grib(2, {"paramId": 167, "packingType": "grid_ccsds"}))
    for key, value in {
        "Ni": columns,
        "Nj": rows,
        **steps,
        "bitsPerValue": bits,
        "bitmapPresent": int(kind == "masked"),
    }.items():
        eccodes.codes_set(message, key, value)
    eccodes.codes_set_values(message, field)
    assert eccodes.codes_get(message, "packingType") == "grid_ccsds"
    (tmp_path / "grid").write_bytes(eccodes.codes_get_message(message))
    packed = eccodes.codes_get_values(message)
    for at in [*chance.integers(0, rows * columns, 8), rows * columns - 1]:
        agrees(tmp_path / "grid", 40 - at // columns / 10, at % columns / 10 - 6, packed[at])


@pytest.mark.parametrize(("edition", "parameter"), [(1, 235055), (2, 235055), (1, 3059), (2, 3059)])
def test_gribs_mean_rate_of_rain_is_summed(edition: int, parameter: int, tmp_path: pathlib.Path) -> None:
    (tmp_path / "grid").write_bytes(grib(edition, {"paramId": parameter, "stepType": "avg", "stepRange": "5-6"}))
    assert values(tmp_path / "grid") == [
        ("2020-07-15T18:00:00Z", "precipitation", pytest.approx(286.55 * 3600, abs=2), "PT1H")
    ]


def test_a_packing_that_is_not_read_names_the_remedy(tmp_path: pathlib.Path) -> None:
    (tmp_path / "grid").write_bytes(grib(2, {"paramId": 167, "packingType": "grid_jpeg"}))
    done = read(tmp_path / "grid")
    assert done.returncode == 2 and "grib_set" in done.stderr


@pytest.mark.parametrize("kind", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF4_CLASSIC", "NETCDF4"])
@pytest.mark.parametrize("transposed", [False, True])
def test_netcdf_of_each_kind_and_order(kind: str, transposed: bool, tmp_path: pathlib.Path) -> None:
    path = netcdf(tmp_path / "grid", kind, transposed)
    with zipfile.ZipFile(tmp_path / "download.zip", "w") as download:
        download.write(path, "data_0.nc")
    expected = [NOON, ("2020-07-15T13:00:00Z", "temperature", 14.4, "")]
    assert values(path) == values(tmp_path / "download.zip") == expected


def stations(path: pathlib.Path, kind: str) -> pathlib.Path:
    """Two of them, as CF's orthogonal time series."""
    with netCDF4.Dataset(path, "w", format=kind) as file:
        file.featureType = "timeSeries"
        for name, size in {"time": None, "station": 2, "letters": 6, "ends": 2}.items():
            file.createDimension(name, size)
        names = np.array(["Hill", "Valley"])
        if kind == "NETCDF4":
            file.createVariable("name", str, "station")[:] = names
        else:
            file.createVariable("name", "S1", ["station", "letters"])[:] = names.astype("S6").view("S1").reshape(2, 6)
        file["name"].cf_role = "timeseries_id"
        file.createVariable("time", "f8", "time").setncatts(
            {"units": "minutes since 2020-07-15 12:00", "bounds": "span"}
        )
        file["time"][:] = [0, 10]
        file.createVariable("span", "f8", ["time", "ends"])[:] = [[0, 10], [10, 20]]
        gust = file.createVariable("fx", "i2", ["time", "station"], fill_value=-1)
        gust.setncatts(
            {
                "standard_name": "wind_speed_of_gust",
                "units": "km h-1",
                "scale_factor": 0.1,
                "ancillary_variables": "state",
            }
        )
        gust[:] = np.ma.masked_equal([[36, 72], [0, 108]], 0)
        state = file.createVariable("state", "i1", ["time", "station"])
        state.setncatts({"flag_masks": np.array([1, 2], "i1"), "flag_meanings": "estimated failed_range_check"})
        state[:] = [[0, 1], [0, 3]]
    return path


@pytest.mark.parametrize("kind", ["NETCDF3_CLASSIC", "NETCDF4"])
def test_stations_in_netcdf(kind: str, tmp_path: pathlib.Path) -> None:
    done = read(stations(tmp_path / "stations", kind))
    assert done.stdout.splitlines()[1:] == [
        "Hill,2020-07-15T12:10:00Z,wind_gust,10,PT10M,",
        "Valley,2020-07-15T12:10:00Z,wind_gust,20,PT10M,estimated",
        "Valley,2020-07-15T12:20:00Z,wind_gust,30,PT10M,suspect",
    ], done.stderr


def test_small_files_that_stand_for_huge_grids_are_refused(tmp_path: pathlib.Path) -> None:
    constant = bytearray(grib(2, {"paramId": 167}))
    shape = constant.index(len(LONGITUDES).to_bytes(4) + len(LATITUDES).to_bytes(4))
    constant[shape : shape + 8] = (60_000).to_bytes(4) * 2
    (tmp_path / "grib").write_bytes(constant)
    for path in (tmp_path / "grib", netcdf(tmp_path / "netcdf", "NETCDF4", rows=50_000)):
        done = read(path)
        assert done.returncode == 2 and ("limit" in done.stderr or "too large" in done.stderr), done.stderr


@pytest.mark.parametrize("kind", ["GRIB1", "GRIB2", "CCSDS", "NETCDF3_CLASSIC", "NETCDF4", "stations"])
def test_damage_never_takes_the_program_down(kind: str, tmp_path: pathlib.Path) -> None:
    path = tmp_path / "grid"
    if kind == "CCSDS":
        sound = grib(2, {"paramId": 167, "packingType": "grid_ccsds"})
    elif kind.startswith("GRIB"):
        sound = grib(int(kind[-1]), {"paramId": 167})
    else:
        sound = (stations(path, "NETCDF3_CLASSIC") if kind == "stations" else netcdf(path, kind)).read_bytes()
    chance = random.Random(kind)
    refused = 0
    for _ in range(150):
        damaged = bytearray(sound[: chance.randrange(len(sound))] if chance.random() < 0.1 else sound)
        for _ in range(chance.choice([1, 3, 20]) if damaged else 0):
            damaged[chance.randrange(len(damaged))] = chance.choice([0, 0x7F, 0xFF, chance.randrange(256)])
        path.write_bytes(damaged)
        done = read(path)
        assert done.returncode in (0, 2) and "panicked" not in done.stderr, done.stderr
        refused += done.returncode == 2
    assert refused > 30

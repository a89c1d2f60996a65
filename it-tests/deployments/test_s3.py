"""MinIO, behind a proxy that counts the requests and stops the command between them."""

import os
import shutil
import signal
import subprocess
import sys
import time
from dataclasses import dataclass

import pandas as pd
import pyarrow.fs
import pytest
from harness import (
    DAYS,
    LAUNCHER,
    TIMEOUT_SECONDS,
    assert_bit_identical,
    bpvol,
    conf_flags,
    download,
    free_port,
    installation,
    jars,
    read_parts,
    server,
    started,
)
from s3_proxy import Proxy, proxy_to

KEY, SECRET = "made-up-key", "made-up-secret"
PARTS = 6
# Those that look for a table's log, and at the first file.
MAX_FIXED_REQUESTS = 25
OLD, NEW = list(range(60)), list(range(100, 160))


@dataclass
class Store:
    files: pyarrow.fs.FileSystem
    proxy: Proxy
    settings: dict
    env: dict

    def names(self, folder):
        selector = pyarrow.fs.FileSelector(folder, recursive=True, allow_not_found=True)
        return sorted(entry.path for entry in self.files.get_file_info(selector) if entry.is_file)

    def ids(self, folder):
        """The rows of an output, or None if it has no marker."""
        names = self.names(folder)
        if f"{folder}/_SUCCESS" not in names:
            return None
        parts = [name for name in names if name.endswith(".parquet")]
        return sorted(read_parts(parts, self.files)["id"].to_pylist()) if parts else []


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    minio = shutil.which(download("minio/bin/minio")) or shutil.which("minio")
    if minio is None:
        pytest.skip("MinIO is not installed. With micromamba on PATH, the script installs it")
    folder, port = tmp_path_factory.mktemp("minio"), free_port()
    command = [minio, "server", folder / "data", "--address", f"127.0.0.1:{port}"]
    command += ["--certs-dir", folder / "certs"]
    env = {"MINIO_ROOT_USER": KEY, "MINIO_ROOT_PASSWORD": SECRET}
    env |= {"MINIO_UPDATE": "off", "MINIO_BROWSER": "off"}
    with server(command, folder / "minio.log", "API:", env), proxy_to(port) as proxy:
        files = pyarrow.fs.S3FileSystem(
            access_key=KEY,
            secret_key=SECRET,
            region="us-east-1",
            endpoint_override=f"http://127.0.0.1:{port}",
            allow_bucket_creation=True,
        )
        files.create_dir("desk")
        s3a = {
            "endpoint": f"http://127.0.0.1:{proxy.server_port}",
            "endpoint.region": "us-east-1",
            "path.style.access": "true",
            "access.key": KEY,
            "secret.key": SECRET,
            "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
        }
        settings = {f"spark.hadoop.fs.s3a.{key}": value for key, value in s3a.items()}
        connector = {"spark.driver.extraClassPath": os.pathsep.join(jars("s3"))}
        yield Store(files, proxy, settings, installation(folder, settings | connector))


@pytest.fixture(autouse=True)
def reset_proxy(store):
    store.proxy.reset()


@pytest.fixture(scope="module")
def quotes(store, year):
    pyarrow.fs.copy_files(str(year.folder), "desk/csv", destination_filesystem=store.files)
    return "s3a://desk/csv"


def test_a_glob_of_csv_gives_the_local_bits_with_the_connector_in_flags(store, quotes, year):
    flags = ["--jars", ",".join(jars("s3")), *conf_flags(store.settings)]
    result = bpvol(
        "invert", f"{quotes}/*.csv", "--plan", year.plan, "-o", "s3a://desk/vols", *flags
    )
    assert year.summary in result.stderr
    assert_bit_identical(read_parts("desk/vols", store.files), year.vols)


# It prints the name of each step that is done, and waits for the test.
READS = """
import sys, bpvol
spark = bpvol.session()
def done(step):
    print(step, flush=True)
    input()
def drain(rows):
    rows.write.format("noop").mode("overwrite").save()

schema = "date STRING, expiry STRING, call_settle DOUBLE, strike DOUBLE, put_settle DOUBLE"
for format in ("csv", "parquet"):
    drain(spark.read.format(format).option("header", True).schema(schema).load(f"s3a://desk/{format}"))
    done(f"spark {format}")
    drain(bpvol.invert(f"s3a://desk/{format}", plan=sys.argv[1]))
    done(f"bpvol {format}")

rows = bpvol.read("s3a://desk/changing.csv")
done("loaded")
try:
    done(rows.collect())
except Exception as error:
    done("rejected" if "changing.csv has changed" in str(error) else repr(str(error)))
"""


def test_a_plan_reads_with_about_sparks_requests_and_no_changed_file(store, quotes, year):
    def upload(content):
        with store.files.open_output_stream("desk/changing.csv") as out:
            out.write(content)

    upload(b"a,b\n1,2\n")
    for file in year.folder.iterdir():
        with store.files.open_output_stream(f"desk/parquet/day={file.stem}/q.parquet") as out:
            pd.read_csv(file).to_parquet(out)
    env = os.environ | store.env
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}
    requests = {}
    with subprocess.Popen([sys.executable, "-c", READS, year.plan], env=env, **pipes) as job:
        for step in map(str.strip, job.stdout):
            requests[step] = len(store.proxy.requests)
            store.proxy.reset()
            if step == "loaded":
                upload(b"a,b\n3,4\n")
            print(file=job.stdin)
    print(requests)  # The figures in docs/deploying.md.
    assert list(requests)[-1] == "rejected"
    assert DAYS < requests["bpvol csv"] < requests["spark csv"] + MAX_FIXED_REQUESTS
    # Each file's footer is read first. The connector's cache saves some of those requests.
    assert DAYS < requests["bpvol parquet"] < requests["spark parquet"] + DAYS + MAX_FIXED_REQUESTS


def write(ids, folder):
    query = f"FROM range({ids[0]}, {ids[-1] + 1}, 1, {PARTS // 2}) SELECT id, id % 2 AS odd"
    return ["sql", query, "-o", f"s3a://{folder}", "--partition-by", "odd", "--overwrite"]


@pytest.fixture
def out(store, tmp_path):
    """A folder that holds an earlier output."""
    folder, parts = f"desk/{tmp_path.name}/out", ["odd=0/old.parquet", "odd=7/old.parquet"]
    for i, part in enumerate(parts):
        with store.files.open_output_stream(f"{folder}/{part}") as file:
            pd.DataFrame({"id": OLD[i::2]}).to_parquet(file)
    manifest = "\n".join(["odd=0/", "odd=7/", *parts, "_SUCCESS"])
    for name, text in (("_BPVOL", manifest), ("_SUCCESS", "")):
        with store.files.open_output_stream(f"{folder}/{name}") as file:
            file.write(text.encode())
    return folder


def test_before_every_request_the_marker_is_true_and_a_part_is_copied_once(store, out):
    states = []

    def look(request):
        states.append(store.ids(out))

    store.proxy.reset(look)
    bpvol(*write(NEW, out), env=store.env)
    states.append(store.ids(out))
    changes = [state for i, state in enumerate(states) if i == 0 or state != states[i - 1]]
    assert changes == [OLD, None, NEW]
    assert sum(request.is_copy for request in store.proxy.requests) == PARTS
    assert len(store.names(out.removesuffix("/out"))) == PARTS + 2


def writes_a_part(request):
    return "partNumber" in request.path


def moves_a_part(request):
    return request.is_copy


def writes_the_marker(request):
    return request.method == "PUT" and request.path.endswith("/out/_SUCCESS")


def stop(store, out, log, how, is_the_moment):
    """Returns what a command that gets a signal during one request says."""
    signals = []

    def interrupt(request):
        if is_the_moment(request) and not signals:
            signals.append(how)
            job.send_signal(how)
            time.sleep(1)

    with started([LAUNCHER, *write(NEW, out)], log, store.env) as job:
        store.proxy.reset(interrupt)
        assert job.wait(TIMEOUT_SECONDS) in (-how, 128 + how), log.read_text()
    store.proxy.reset()
    return log.read_text()


@pytest.mark.parametrize(
    ("is_the_moment", "message", "ids"),
    [
        (writes_a_part, "Nothing was written.", OLD),
        (moves_a_part, "is incomplete, and has no _SUCCESS.", None),
        (writes_the_marker, "was written whole.", NEW),
    ],
)
def test_a_signal_gets_a_true_message(store, out, tmp_path, is_the_moment, message, ids):
    said = stop(store, out, tmp_path / "log", signal.SIGTERM, is_the_moment)
    assert said.count("bpvol:") == 1, said
    assert message in said
    assert store.ids(out) == ids


def test_what_a_kill_leaves_has_no_marker_and_can_be_replaced(store, out, tmp_path):
    stop(store, out, tmp_path / "log", signal.SIGKILL, moves_a_part)
    assert store.ids(out) is None
    bpvol(*write(NEW, out), env=store.env)
    assert store.ids(out) == NEW

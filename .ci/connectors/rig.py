"""What the checks of the connectors share: a scratch folder, a small model, and processes that end with the check."""
import contextlib
import json
import pathlib
import shutil
import socket
import subprocess
import tempfile
import time
import urllib.request

ROOT = pathlib.Path(__file__).resolve().parents[2]
FLEETRISK = ROOT / "bin/fleetrisk"
TOOLS = ROOT / "target/connectors"
LOOPBACK = urllib.request.build_opener(urllib.request.ProxyHandler({}))

ASSESSMENT = """
method: fuzzy-topsis
criteria: [{id: P, likelihood: true}, {id: C}]
experts: [{id: a}]
hazards:
- id: seizure
  signals: [{id: engine/oil-pressure, unit: bar, normal: 3.5, alarm: 2, aliases: [propulsion.main.oilPressure]}]
- id: wipe
  signals: [{id: engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, samples: 3}]
- id: flood
  signals: [{id: bilge/alarm}]
"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def get(url):
    with LOOPBACK.open(url, timeout=10) as answer:
        return json.load(answer)


def wait(what, test, seconds=180):
    """Gives the test's first true result."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        with contextlib.suppress(OSError):
            if result := test():
                return result
        time.sleep(0.2)
    raise AssertionError(f"gave up waiting for {what}")


class Rig:
    def __enter__(self):
        self.dir = pathlib.Path(tempfile.mkdtemp())
        self.processes = []
        self.http, self.kafka = free_port(), free_port()
        self.url = f"http://127.0.0.1:{self.http}"
        self.write("config/assessments/engine/assessment.yaml", ASSESSMENT)
        self.write("config/assessments/engine/judgements.csv", "hazard,P,C\nseizure,1,4\nwipe,2,3\nflood,1,5\n")
        self.write("config/vessels.csv", "id,assessments\ntern,engine\nskua,engine\n")
        return self

    def __exit__(self, kind, *unused):
        for process in reversed(self.processes):
            process.kill()
            process.wait()
        for log in sorted(self.dir.glob("*.log")) if kind else []:
            print(f"--- {log.name}", *log.read_text(errors="replace").splitlines()[-25:], sep="\n")
        shutil.rmtree(self.dir)

    def write(self, name, text):
        (self.dir / name).parent.mkdir(parents=True, exist_ok=True)
        (self.dir / name).write_text(text)

    def log(self, name):
        return (self.dir / f"{name}.log").read_text(errors="replace")

    def start(self, name, *command, **options):
        with open(self.dir / f"{name}.log", "a") as log:
            self.processes.append(subprocess.Popen([*map(str, command)], cwd=self.dir, stdout=log, stderr=log, **options))
        return self.processes[-1]

    def run(self, *command, check=True, **options):
        done = subprocess.run([*map(str, command)], cwd=self.dir, capture_output=True, text=True, timeout=180, **options)
        assert not (check and done.returncode), done.stderr
        return done

    def monitor(self, *flags):
        process = self.start("monitor", FLEETRISK, "run", "--http-port", self.http, "--kafka-port", self.kafka, *flags)
        wait("the monitor", lambda: get(f"{self.url}/health/ready"))
        return process

    def api(self, route):
        return get(f"{self.url}/api/v1/{route}")

    def hazard(self, vessel, name):
        return next(each for each in self.api(f"vessels/{vessel}/rankings/engine")["hazards"] if each["id"] == name)

"""A Python client writes a condition under its own schema and decodes a ranking, through Apicurio Registry."""
import base64
import http.client
import http.server
import os
import sys
import threading

from confluent_kafka import Producer
from rig import ROOT, TOOLS, Rig, free_port, get, wait

ACCOUNT = "monitor:correct horse"
API = "/apis/ccompat/v6"


def guard(port):
    """Apicurio checks passwords only through an identity server, so a proxy asks for the monitor's."""
    class Handler(http.server.BaseHTTPRequestHandler):
        def forward(self):
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            if self.headers.get("Authorization") != "Basic " + base64.b64encode(ACCOUNT.encode()).decode():
                return self.send_error(401)
            registry = http.client.HTTPConnection("127.0.0.1", port)
            registry.request(self.command, self.path, body, {name: value for name, value in self.headers.items() if name != "Authorization"})
            answer = registry.getresponse()
            self.send_response(answer.status)
            self.end_headers()
            self.wfile.write(answer.read())

        do_GET = do_POST = forward

        def log_message(self, *unused):
            pass

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server.server_address[1]


with Rig() as rig:
    port = free_port()
    url = f"http://127.0.0.1:{port}{API}"
    rig.start("apicurio", "java", "-Xmx512m", "-Dquarkus.http.host=127.0.0.1", f"-Dquarkus.http.port={port}", "-Dquarkus.oidc.tenant-enabled=false",
              "-jar", *TOOLS.glob("apicurio/*-runner.jar"))
    wait("Apicurio", lambda: get(f"{url}/subjects") == [])
    rig.write("account", ACCOUNT + "\n")
    rig.monitor("--schema-registry-url", f"http://127.0.0.1:{guard(port)}{API}", "--schema-registry-auth-file", "account", "--output-format", "registry")
    brokers = f"127.0.0.1:{rig.kafka}"

    said = rig.run(sys.executable, ROOT / "docs/examples/registry_client.py", brokers, url, "tern", "engine/oil-pressure", 2.3,
                   env={**os.environ, "no_proxy": "127.0.0.1"}).stdout.strip()

    hazard = wait("the API", lambda: rig.hazard("tern", "seizure")["condition"] == 0.8 and rig.hazard("tern", "seizure"))
    assert said == f"seizure: rank {hazard['rank']}, index {hazard['riskIndex']:.3f}", said
    assert {"fleetrisk.rankings-value", "fleetrisk.alerts.v2-value", "fleetrisk.history-value"} <= set(get(f"{url}/subjects"))

    producer = Producer({"bootstrap.servers": brokers})
    producer.produce("fleetrisk.conditions", b"\0\0\0\x10\0\0")
    producer.flush(30)
    del producer
    assert "schema id 4096 is unknown" in wait("the rejection", lambda: rig.api("rejections")["rejections"])[0]["reason"]
    assert "correct horse" not in rig.log("monitor")
    print(f"registry: the Python client read '{said}', and an unknown id was rejected")

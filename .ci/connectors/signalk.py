"""A value that goes through the Signal K server changes a ranking, also after that server restarts."""
import json
import os

from rig import FLEETRISK, TOOLS, Rig, free_port, get, wait

MODULES = TOOLS / "signalk/node_modules"

# The server has no setting for the address that it listens on.
ON_LOOPBACK = """
const { Server } = require('net');
const { listen } = Server.prototype;
Server.prototype.listen = function (port, ...rest) { return listen.call(this, Number(port), '127.0.0.1', rest.find(each => each instanceof Function)); };
"""
SEND = """
const [url, value] = process.argv.slice(1);
const socket = new (require('ws'))(url);
socket.on('open', () => socket.send(JSON.stringify({ context: 'vessels.self', updates: [{ $source: 'engine-gateway',
  timestamp: new Date().toISOString(), values: [{ path: 'propulsion.main.oilPressure', value: Number(value) }] }] }), () => socket.close()));
"""

with Rig() as rig:
    port = free_port()
    stream = f"ws://127.0.0.1:{port}/signalk/v1/stream"
    rig.write("loopback.js", ON_LOOPBACK)
    rig.write("signalk/settings.json", json.dumps({
        "port": port, "mdns": False, "pipedProviders": [],
        "interfaces": dict.fromkeys(["appstore", "mfd_webapp", "nmea-tcp", "plugins", "providers", "tcp", "wasm", "webapps"], False)}))
    environment = {"PATH": os.environ["PATH"], "HOME": str(rig.dir), "NODE_PATH": str(MODULES), "SIGNALK_DISABLE_SERVER_UPDATES": "true"}

    rig.start("bridge", FLEETRISK, "publish", stream, "--vessel", "tern", "--url", rig.url, "--spool", "spool")
    rig.monitor()
    resting = rig.hazard("tern", "seizure")["riskIndex"]
    indices = []
    for pascals, condition in ((275_000, 0.5), (180_000, 1)):
        server = rig.start("signalk", "node", "-r", "./loopback.js", MODULES / "signalk-server/bin/signalk-server", "-c", rig.dir / "signalk", env=environment)
        wait("the Signal K server", lambda: get(f"http://127.0.0.1:{port}/signalk"))
        rig.run("node", "-e", SEND, stream + "?subscribe=none", pascals, env=environment)
        wait(f"the ranking at {pascals} Pa", lambda: rig.hazard("tern", "seizure")["condition"] == condition)
        indices.append(rig.hazard("tern", "seizure")["riskIndex"])
        server.kill()
        server.wait()

    assert resting < indices[0] < indices[1]
    assert rig.api("rejections")["rejections"] == [], rig.api("rejections")
    print(f"signalk: the index went from {resting:.3f} to {indices[0]:.3f}, and after the server's restart to {indices[1]:.3f}")

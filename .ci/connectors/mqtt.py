"""100,000 readings come by Mosquitto while the monitor is unreachable, and the bridge is killed twice."""
import datetime
import getpass
import json
import math
import os
import socket

from confluent_kafka import Consumer, TopicPartition
from rig import FLEETRISK, Rig, free_port, wait

READINGS = 100_000
ROUNDS = 10
PASSWORD = "correct horse"
OIL, BEARING = "engine/oil-pressure", "engine/bearing-temperature"


def readings(start):
    """One a second. The oil pressure is in alarm for a minute in the middle, and both signals end off normal."""
    for second in range(READINGS):
        oil = 1.2 if 50_000 <= second < 50_060 else 3.2 + 0.4 * math.sin(second / 999)
        signal, value = (OIL, oil) if second % 2 == 0 else (BEARING, 55 + 15 * second / READINGS)
        yield signal, {"time": (start + datetime.timedelta(seconds=second)).isoformat(), "value": round(value, 4)}


def distinct_conditions(rig):
    consumer = Consumer({"bootstrap.servers": f"127.0.0.1:{rig.kafka}", "group.id": "check"})
    consumer.assign([TopicPartition("fleetrisk.conditions", partition, 0) for partition in range(4)])
    values = set()
    while batch := consumer.consume(10_000, 3):
        values.update(message.value() for message in batch)
    consumer.close()
    return len(values)


with Rig() as rig:
    port, plain_port = free_port(), free_port()
    rig.run("openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-days", 1, "-subj", "/CN=broker",
            "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", "broker.key", "-out", "ca.pem")
    rig.run("mosquitto_passwd", "-c", "-b", "passwords", "bridge", PASSWORD)
    rig.write("password", PASSWORD + "\n")
    rig.write("wrong", "battery staple\n")
    rig.write("mosquitto.conf", f"""user {getpass.getuser()}
password_file passwords
persistence true
max_queued_messages 1000000
listener {plain_port} 127.0.0.1
listener {port} 127.0.0.1
certfile ca.pem
keyfile broker.key
""")
    follow = [FLEETRISK, "publish", f"mqtts://127.0.0.1:{port}", "--topic", "ships/{vessel}/{signal}", "--username", "bridge", "--url", rig.url]

    def mosquitto():
        process = rig.start("mosquitto", "mosquitto", "-c", "mosquitto.conf")
        wait("Mosquitto", lambda: socket.create_connection(("127.0.0.1", plain_port))).close()
        return process

    def bridge():
        return rig.start("bridge", *follow, "--ca-file", "ca.pem", "--password-file", "password", "--spool", "spool", "--stamp-on-arrival",
                         env={**os.environ, "JAVA_OPTS": "-Xmx64m"})

    def send(topic, lines, *flags):
        rig.run("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "--cafile", "ca.pem", "-u", "bridge", "-P", PASSWORD, "-q", 1,
                "-t", topic, "-l", *flags, input="\n".join(lines) + "\n")

    def spooled():
        return sorted(file.name for file in (rig.dir / "spool").glob("*.ndjson*"))

    broker = mosquitto()
    for flags, message in ((["--password-file", "password"], "--ca-file"), (["--ca-file", "ca.pem", "--password-file", "wrong"], "Not authorized")):
        refused = rig.run(*follow, *flags, check=False)
        assert refused.returncode == 2 and message in refused.stderr, refused.stderr

    send("ships/skua/bilge/alarm", ["Alarm"], "-r")
    running = bridge()
    wait("the bridge", lambda: "connected to" in rig.log("bridge"))
    start = datetime.datetime.now(datetime.timezone.utc).replace(microsecond=0) - datetime.timedelta(seconds=READINGS)
    sent = list(readings(start))
    for turn in range(ROUNDS):
        part = sent[turn * READINGS // ROUNDS:(turn + 1) * READINGS // ROUNDS]
        before = spooled()
        for signal in (OIL, BEARING):
            send(f"ships/tern/{signal}", [json.dumps(payload) for own, payload in part if own == signal])
        if turn in (2, 6):
            wait("the spool to grow", lambda: spooled() != before)
            running.kill()
            running.wait()
            running = bridge()
    send("ships/tern/主機（No.1）", ["{broken"])
    send("ships/skua/engine/oil-pressure", ["275 kPa"])
    wait("the last message to be spooled", lambda: "skua" in (rig.dir / "spool" / spooled()[-1]).read_text(errors="replace"))

    rig.monitor()
    wait("an empty spool", lambda: not spooled())
    rig.write("sent.ndjson", "".join(json.dumps({"vesselId": "tern", "signal": signal, **payload}) + "\n" for signal, payload in sent))
    offline = json.loads(rig.run(FLEETRISK, "rank", "config/assessments/engine", "--conditions", "sent.ndjson", "--format", "json").stdout)

    def figures(ranking):
        return [(each["id"], each["rank"], each["score"], each["riskIndex"], each["condition"]) for each in ranking["hazards"]]

    assert sum(condition > 0 for *rest, condition in figures(offline)) == 2
    wait("the ranking of `rank`", lambda: figures(rig.api("vessels/tern/rankings/engine")) == figures(offline))
    assert distinct_conditions(rig) == READINGS + 1
    alerts = wait("the alert", lambda: rig.api("alerts?state=all")["alerts"])
    alarm = (start + datetime.timedelta(seconds=50_000)).strftime("%Y-%m-%dT%H:%M:%SZ")
    assert [(each["hazard"], each["since"], each["seen"]) for each in alerts] == [("seizure", alarm, False)], alerts
    assert rig.hazard("skua", "seizure")["condition"] == 0.5 and rig.hazard("skua", "flood")["condition"] == 0
    assert ["not valid JSON" in each["reason"] for each in rig.api("rejections")["rejections"]] == [True]

    for forgets, bar, condition in ((False, "2.9", 0.4), (True, "3.2", 0.2)):
        connections = rig.log("bridge").count("connected to")
        broker.terminate()
        broker.wait()
        if forgets:
            (rig.dir / "mosquitto.db").unlink()
        broker = mosquitto()
        wait("the bridge to reconnect", lambda: rig.log("bridge").count("connected to") > connections)
        send("ships/skua/engine/oil-pressure", [bar])
        wait("a reading after the broker's restart", lambda: rig.hazard("skua", "seizure")["condition"] == condition)
        assert ("lost the session" in rig.log("bridge")) == forgets
    running.terminate()
    assert running.wait() == 0 and "0 dropped, 0 KiB in the spool" in rig.log("bridge").splitlines()[-1]

    rig.start("direct", FLEETRISK, "publish", f"mqtt://127.0.0.1:{plain_port}", "--topic", "skua/{signal}", "--vessel", "skua",
              "--username", "bridge", "--stamp-on-arrival", "--kafka-port", rig.kafka, env={**os.environ, "FLEETRISK_SOURCE_PASSWORD": PASSWORD})
    wait("a bridge to Kafka, with no spool", lambda: "connected to" in rig.log("direct"))
    send("skua/bilge/alarm", ["Alarm"])
    wait("its alarm", lambda: rig.hazard("skua", "flood")["condition"] == 1)
    assert PASSWORD not in rig.log("bridge") + rig.log("direct")
    print(f"mqtt: all {READINGS} readings arrived across two kills, the ranking is that of `rank`, and the alarm has its alert")

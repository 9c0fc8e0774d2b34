#!/usr/bin/env python3
"""Sends one reading in Avro's single-object encoding: send_condition.py BROKERS VESSEL SIGNAL VALUE"""
import io
import sys
from datetime import datetime, timezone
from pathlib import Path

import avro.io
import avro.schema
from confluent_kafka import Producer

# From docs/events.md. Python's Avro 1.11 computes another fingerprint for a schema with logical types.
HEADER = bytes.fromhex("c3019429a4643d73ccda")
SCHEMA = avro.schema.parse((Path(__file__).resolve().parents[2] / "schemas/condition.avsc").read_text())


def encode(condition):
    body = io.BytesIO()
    avro.io.DatumWriter(SCHEMA).write(condition, avro.io.BinaryEncoder(body))
    return HEADER + body.getvalue()


def main(brokers, vessel, signal, value):
    condition = {"vesselId": vessel, "time": datetime.now(timezone.utc), "signal": signal, "kind": "READING", "value": float(value)}
    errors = []
    producer = Producer({"bootstrap.servers": brokers, "enable.idempotence": True, "message.timeout.ms": 30000})
    producer.produce("fleetrisk.conditions", encode(condition), key=vessel, on_delivery=lambda error, _: errors.append(error))
    producer.flush()
    return errors[0] and f"not delivered: {errors[0]}"


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]) if len(sys.argv) == 5 else __doc__)

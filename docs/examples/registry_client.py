"""Sends one reading under a schema of its own, and prints the ranking that follows.

usage: registry_client.py BROKERS REGISTRY_URL VESSEL SIGNAL VALUE
It needs confluent-kafka, and a monitor with schemaRegistryUrl and outputFormat: registry.
"""
import json
import sys
import time
import uuid

from confluent_kafka import Consumer, Producer, avro
from confluent_kafka.avro import CachedSchemaRegistryClient, MessageSerializer

brokers, registry_url, vessel, signal, value = sys.argv[1:]
serializer = MessageSerializer(CachedSchemaRegistryClient({"url": registry_url}))
schema = avro.loads(json.dumps({"type": "record", "name": "EngineRoomSample", "namespace": "example", "fields": [
    {"name": "watch", "type": "string"},
    {"name": "signal", "type": "string"},
    {"name": "value", "type": "float"},
    {"name": "vesselId", "type": "string"},
    {"name": "time", "type": "long"},
]}))

producer = Producer({"bootstrap.servers": brokers})
sample = {"watch": "4 to 8", "signal": signal, "value": float(value), "vesselId": vessel, "time": int(time.time() * 1000)}
producer.produce("fleetrisk.conditions", serializer.encode_record_with_schema("fleetrisk.conditions", schema, sample))
if producer.flush(30):
    sys.exit("Kafka did not take the reading")

consumer = Consumer({"bootstrap.servers": brokers, "group.id": str(uuid.uuid4()), "auto.offset.reset": "earliest", "isolation.level": "read_committed"})
consumer.subscribe(["fleetrisk.rankings"])
while message := consumer.poll(60):
    ranking = serializer.decode_message(message.value())
    for hazard in ranking["hazards"] if ranking and ranking["vesselId"] == vessel else []:
        if any(each["signal"] == signal and each["value"] == float(value) for each in hazard["evidence"]):
            print(f"{hazard['name']}: rank {hazard['rank']}, index {hazard['riskIndex']:.3f}")
            consumer.close()
            sys.exit()
sys.exit("no ranking shows the reading")

# Service settings, all optional and shown at their defaults.
# A flag (--http-port) beats a variable (FLEETRISK_HTTP_PORT), which beats this file.

# httpHost: 127.0.0.1
# httpPort: 8080
# dataDir: data

# With no bootstrapServers, an embedded broker runs on kafkaPort.
# kafkaPort: 9092
# fsync: true
# topicPrefix: fleetrisk
# partitions: 4
# outputFormat: avro

# silentAfter: 6h
# hourlyWindowsOpenFor: 48h
# dailyWindowsOpenFor: 35d
# retention: 90d

# For your own cluster. Any Kafka client setting goes under `kafka`. Keep passwords out of git:
# FLEETRISK_KAFKA_SASL_JAAS_CONFIG sets sasl.jaas.config.
# bootstrapServers: kafka-1:9093,kafka-2:9093
# replicationFactor: 3
# kafka:
#   security.protocol: SASL_SSL
#   sasl.mechanism: SCRAM-SHA-512

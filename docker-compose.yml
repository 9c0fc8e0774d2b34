# Kafka, the monitor, a simulated fleet, Alertmanager, Prometheus and Grafana, reachable from this machine only.
#
#   docker compose up --build --detach
#   docker compose exec monitor cat /tokens/operator.token     # signs you in at http://localhost:8080

x-fleetrisk: &fleetrisk
  build: .
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    image: apache/kafka:4.3.1
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: CONTAINERS://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: CONTAINERS://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTAINERS:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: CONTAINERS
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 15s
      timeout: 15s
      start_period: 60s

  # Makes a token for an operator and one for Prometheus, at the first start only.
  tokens:
    <<: *fleetrisk
    network_mode: none
    entrypoint: [sh, -ec]
    command:
      - |
        [ -s /scrape/prometheus.token ] || fleetrisk token create viewer prometheus > /scrape/prometheus.token
        [ -s /tokens/operator.token ] || fleetrisk token create operator operator > /tokens/operator.token
        chmod 600 /tokens/operator.token
    volumes: ["tokens:/tokens", "scrape:/scrape"]
    healthcheck: {disable: true}

  monitor:
    <<: *fleetrisk
    restart: unless-stopped
    command: >-
      run --config /config --data-dir /data --http-host 0.0.0.0 --http-port 8080
      --bootstrap-servers kafka:19092 --tokens-file /tokens/tokens.csv
      --alertmanager-url http://alertmanager:9093 --console-url http://localhost:8080
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./config:/config:ro", "monitor:/data", "tokens:/tokens"]
    stop_grace_period: 45s
    depends_on:
      kafka: {condition: service_healthy}
      tokens: {condition: service_completed_successfully}
    healthcheck:
      test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health/ready"]
      interval: 10s
      timeout: 5s
      start_period: 120s

  # Made-up traffic. Remove this service before real ships report.
  simulator:
    <<: *fleetrisk
    restart: unless-stopped
    command: simulate --config /config --bootstrap-servers kafka:19092
    environment: {JAVA_OPTS: -Xmx256m}
    volumes: ["./config:/config:ro"]
    depends_on:
      monitor: {condition: service_healthy}
    # It serves nothing, and exits when it cannot deliver.
    healthcheck: {disable: true}

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    command:
      - --config.file=/etc/alertmanager/alertmanager.yml
      - --storage.path=/alertmanager
      - --cluster.listen-address=
      - --web.external-url=http://localhost:9094
    ports: ["127.0.0.1:9094:9093"]
    volumes: ["./config/alertmanager:/etc/alertmanager:ro", "alertmanager:/alertmanager"]
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9093/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 30s

  prometheus:
    image: prom/prometheus:v3.14.0
    restart: unless-stopped
    command:
      - --config.file=/etc/prometheus/prometheus-compose.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=35d
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./config/prometheus:/etc/prometheus:ro", "scrape:/scrape:ro", "prometheus:/prometheus"]
    depends_on:
      tokens: {condition: service_completed_successfully}
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      start_period: 30s

  # Read-only and with no accounts, so that there is no default password.
  grafana:
    image: grafana/grafana:13.2.1
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_AUTH_DISABLE_LOGIN_FORM: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_AUTO_UPDATE: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/fleet-risk.json
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./config/grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./config/grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./config/grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    depends_on:
      prometheus: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, --spider, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      start_period: 60s

volumes:
  kafka:
  monitor:
  tokens:
  scrape:
  alertmanager:
  prometheus:
  grafana:

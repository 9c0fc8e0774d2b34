# For docker-compose.yml, whose monitor asks for a token.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  - job_name: fleetrisk
    authorization:
      credentials_file: /scrape/prometheus.token
    static_configs:
      - targets: ["monitor:8080"]

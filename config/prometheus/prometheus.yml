# For a monitor on this machine that runs without tokens, such as `fleetrisk demo`.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: fleetrisk
    # List every instance, and never a load balancer: each counts its own share of the events.
    static_configs:
      - targets: ["127.0.0.1:8080"]

apiVersion: 1
providers:
  - name: fleetrisk
    type: file
    options: {path: /etc/grafana/dashboards}

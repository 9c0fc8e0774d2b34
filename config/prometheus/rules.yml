# Every instance reports the gauges of the whole fleet, so those take the maximum over the ready instances.
# Counters and the lag are each instance's own share, so those are summed.
groups:
  - name: fleetrisk-risk
    rules:
      - alert: FleetriskCriticalAlertUnacknowledged
        expr: >-
          sum by (job) (max by (job, priority) (
            fleetrisk_unseen_alerts{type="hazard", priority="critical"} and on (job, instance) fleetrisk_ready == 1))
          and max by (job) (
            fleetrisk_oldest_unseen_alert_seconds{type="hazard", priority="critical"} and on (job, instance) fleetrisk_ready == 1) >= 120
        labels: {severity: critical}
        annotations:
          summary: "Critical hazard alerts are waiting for an operator: {{ $value }} now."
      - alert: FleetriskHighAlertUnacknowledged
        expr: >-
          sum by (job) (max by (job, priority) (
            fleetrisk_unseen_alerts{type="hazard", priority="high"} and on (job, instance) fleetrisk_ready == 1))
          and max by (job) (
            fleetrisk_oldest_unseen_alert_seconds{type="hazard", priority="high"} and on (job, instance) fleetrisk_ready == 1) >= 300
        labels: {severity: critical}
        annotations:
          summary: "Hazard alerts of high priority are waiting for an operator: {{ $value }} now."
      - alert: FleetriskHazardAlertUnacknowledged
        expr: >-
          sum by (job) (max by (job, priority) (
            fleetrisk_unseen_alerts{type="hazard"} and on (job, instance) fleetrisk_ready == 1))
          and max by (job) (
            fleetrisk_oldest_unseen_alert_seconds{type="hazard"} and on (job, instance) fleetrisk_ready == 1) >= 900
        labels: {severity: warning}
        annotations:
          summary: "Hazard alerts have been waiting for an operator for 15 minutes: {{ $value }} now."
      - alert: FleetriskVesselsWithoutGoodData
        expr: >-
          sum by (job) (max by (job, level, state) (
            fleetrisk_open_alerts{type="data"} and on (job, instance) fleetrisk_ready == 1)) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "Vessels are silent, or have a faulty sensor or clock: {{ $value }} now."

  - name: fleetrisk-health
    rules:
      - alert: FleetriskDown
        expr: absent(fleetrisk_ready == 1)
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: No instance is ready, so nobody is watching the fleet.
      - alert: FleetriskInstanceNotReady
        expr: up{job="fleetrisk"} == 0 or fleetrisk_ready == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} is unreachable or not processing."
      - alert: FleetriskStalled
        expr: max by (job) (fleetrisk_trouble{kind="stall"}) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Input or output has stopped moving, so alarms may be waiting unseen. The log names the cause.
      - alert: FleetriskModelsDisagree
        expr: max by (job) (fleetrisk_trouble{kind="disagreement"}) == 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Instances have different models, and only one of them is in force.
      - alert: FleetriskCannotNotify
        expr: fleetrisk_trouble{kind="notification"} == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot tell an Alertmanager of unseen alerts. Its log names the cause."
      - alert: FleetriskRegistryDown
        expr: max by (job) (fleetrisk_trouble{kind="registry"}) == 1
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Records are waiting for the schema registry, with any alarms among them.
      - alert: FleetriskFallingBehind
        expr: sum by (job) (fleetrisk_input_lag_records) > 10000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The input is {{ $value }} records ahead of the monitor."
      - alert: FleetriskSlowRankings
        expr: histogram_quantile(0.99, sum by (job, le) (rate(fleetrisk_ranking_latency_seconds_bucket[5m]))) > 5
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The slowest 1% of rankings come more than 5 s after their events.
      - alert: FleetriskNoInput
        expr: sum by (job) (rate(fleetrisk_events_total{type="condition"}[15m])) == 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: No ship has reported for half an hour.
      - alert: FleetriskManyRejections
        expr: >-
          sum by (job, reason) (rate(fleetrisk_rejections_total[10m]))
            > on (job) group_left 0.05 * sum by (job) (rate(fleetrisk_events_total[10m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "More than 5% of the input is rejected as {{ $labels.reason }}."

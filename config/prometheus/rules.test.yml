# promtool test rules rules.test.yml
rule_files: [rules.yml]
evaluation_interval: 1m

tests:
  - name: alerts count once over two instances, and not at all on one that is behind
    interval: 1m
    input_series:
      - {series: 'fleetrisk_ready{job="fleetrisk", instance="a"}', values: 1x70}
      - {series: 'fleetrisk_ready{job="fleetrisk", instance="b"}', values: 1x70}
      - {series: 'fleetrisk_ready{job="fleetrisk", instance="c"}', values: 0x70}
      - {series: 'fleetrisk_unseen_alerts{job="fleetrisk", instance="a", type="hazard", priority="critical"}', values: 2x70}
      - {series: 'fleetrisk_unseen_alerts{job="fleetrisk", instance="b", type="hazard", priority="critical"}', values: 2x70}
      - {series: 'fleetrisk_unseen_alerts{job="fleetrisk", instance="c", type="hazard", priority="critical"}', values: 9x70}
      - {series: 'fleetrisk_unseen_alerts{job="fleetrisk", instance="a", type="hazard", priority="high"}', values: 1x70}
      - {series: 'fleetrisk_seen_alerts{job="fleetrisk", instance="a", type="hazard", priority="critical"}', values: 5x70}
      - {series: 'fleetrisk_oldest_unseen_alert_seconds{job="fleetrisk", instance="a", type="hazard", priority="critical"}', values: 0+60x70}
      - {series: 'fleetrisk_oldest_unseen_alert_seconds{job="fleetrisk", instance="a", type="hazard", priority="high"}', values: 0+60x70}
      - {series: 'fleetrisk_oldest_unseen_alert_seconds{job="fleetrisk", instance="c", type="hazard", priority="critical"}', values: 9000x70}
      - {series: 'fleetrisk_open_alerts{job="fleetrisk", instance="a", type="data", state="acknowledged", level="medium"}', values: 4x70}
      - {series: 'fleetrisk_open_alerts{job="fleetrisk", instance="b", type="data", state="acknowledged", level="medium"}', values: 4x70}
    alert_rule_test:
      - {eval_time: 1m, alertname: FleetriskCriticalAlertUnacknowledged}
      - eval_time: 3m
        alertname: FleetriskCriticalAlertUnacknowledged
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: critical}
            exp_annotations: {summary: "Critical hazard alerts are waiting for an operator: 2 now."}
      - {eval_time: 4m, alertname: FleetriskHighAlertUnacknowledged}
      - eval_time: 6m
        alertname: FleetriskHighAlertUnacknowledged
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: critical}
            exp_annotations: {summary: "Hazard alerts of high priority are waiting for an operator: 1 now."}
      - {eval_time: 14m, alertname: FleetriskHazardAlertUnacknowledged}
      - eval_time: 16m
        alertname: FleetriskHazardAlertUnacknowledged
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: "Hazard alerts have been waiting for an operator for 15 minutes: 3 now."}
      - eval_time: 61m
        alertname: FleetriskVesselsWithoutGoodData
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: "Vessels are silent, or have a faulty sensor or clock: 4 now."}

  - name: a run of alerts that are each seen in time is quiet
    interval: 1m
    input_series:
      - {series: 'fleetrisk_ready{job="fleetrisk", instance="a"}', values: 1x30}
      - {series: 'fleetrisk_unseen_alerts{job="fleetrisk", instance="a", type="hazard", priority="critical"}', values: 1x30}
      - {series: 'fleetrisk_oldest_unseen_alert_seconds{job="fleetrisk", instance="a", type="hazard", priority="critical"}', values: 40x30}
    alert_rule_test:
      - {eval_time: 20m, alertname: FleetriskCriticalAlertUnacknowledged}
      - {eval_time: 20m, alertname: FleetriskHazardAlertUnacknowledged}

  - name: one lost instance is a warning, and the last one is critical
    interval: 1m
    input_series:
      - {series: 'up{job="fleetrisk", instance="a"}', values: 0x20}
      - {series: 'up{job="fleetrisk", instance="b"}', values: 1x20}
      - {series: 'fleetrisk_ready{job="fleetrisk", instance="b"}', values: 1x10 0x10}
    alert_rule_test:
      - {eval_time: 10m, alertname: FleetriskDown}
      - eval_time: 10m
        alertname: FleetriskInstanceNotReady
        exp_alerts:
          - exp_labels: {job: fleetrisk, instance: a, severity: warning}
            exp_annotations: {summary: a is unreachable or not processing.}
      - eval_time: 15m
        alertname: FleetriskDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: "No instance is ready, so nobody is watching the fleet."}

  - name: the instances' shares of the lag and the latency add up
    interval: 1m
    input_series:
      - {series: 'fleetrisk_input_lag_records{job="fleetrisk", instance="a"}', values: 6000x40}
      - {series: 'fleetrisk_input_lag_records{job="fleetrisk", instance="b"}', values: 0x15 6000x25}
      - {series: 'fleetrisk_ranking_latency_seconds_bucket{job="fleetrisk", instance="a", le="0.5"}', values: 0+100x15 1500x25}
      - {series: 'fleetrisk_ranking_latency_seconds_bucket{job="fleetrisk", instance="a", le="15.0"}', values: 0+100x40}
      - {series: 'fleetrisk_ranking_latency_seconds_bucket{job="fleetrisk", instance="a", le="+Inf"}', values: 0+100x40}
    alert_rule_test:
      - {eval_time: 15m, alertname: FleetriskFallingBehind}
      - {eval_time: 15m, alertname: FleetriskSlowRankings}
      - eval_time: 30m
        alertname: FleetriskFallingBehind
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: The input is 12000 records ahead of the monitor.}
      - eval_time: 30m
        alertname: FleetriskSlowRankings
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: The slowest 1% of rankings come more than 5 s after their events.}

  - name: a few rejections are normal, but not many, nor a silent fleet
    interval: 1m
    input_series:
      - {series: 'fleetrisk_events_total{job="fleetrisk", type="condition", outcome="applied"}', values: 0+1000x30 30000x40}
      - {series: 'fleetrisk_rejections_total{job="fleetrisk", reason="bad-unit"}', values: 0+100x30 3000x40}
      - {series: 'fleetrisk_rejections_total{job="fleetrisk", reason="bad-time"}', values: 0+10x30 300x40}
    alert_rule_test:
      - {eval_time: 30m, alertname: FleetriskNoInput}
      - eval_time: 30m
        alertname: FleetriskManyRejections
        exp_alerts:
          - exp_labels: {job: fleetrisk, reason: bad-unit, severity: warning}
            exp_annotations: {summary: More than 5% of the input is rejected as bad-unit.}
      - {eval_time: 65m, alertname: FleetriskManyRejections}
      - eval_time: 65m
        alertname: FleetriskNoInput
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: No ship has reported for half an hour.}

  - name: a stall is told soon, and a disagreement once it has outlasted a rolling change
    interval: 1m
    input_series:
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="a", kind="stall"}', values: 0 1 1 1 0x20}
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="a", kind="disagreement"}', values: 1x20}
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="b", kind="disagreement"}', values: 1x20}
    alert_rule_test:
      - eval_time: 3m
        alertname: FleetriskStalled
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: critical}
            exp_annotations: {summary: "Input or output has stopped moving, so alarms may be waiting unseen. The log names the cause."}
      - {eval_time: 5m, alertname: FleetriskStalled}
      - {eval_time: 9m, alertname: FleetriskModelsDisagree}
      - eval_time: 11m
        alertname: FleetriskModelsDisagree
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: warning}
            exp_annotations: {summary: "Instances have different models, and only one of them is in force."}

  - name: an instance that cannot notify is named
    interval: 1m
    input_series:
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="a", kind="notification"}', values: 0 1 0 1x5}
    alert_rule_test:
      - {eval_time: 4m, alertname: FleetriskCannotNotify}
      - eval_time: 5m
        alertname: FleetriskCannotNotify
        exp_alerts:
          - exp_labels: {job: fleetrisk, instance: a, kind: notification, severity: critical}
            exp_annotations: {summary: a cannot tell an Alertmanager of unseen alerts. Its log names the cause.}

  - name: records that wait for the registry are told of once
    interval: 1m
    input_series:
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="a", kind="registry"}', values: 0 1x5}
      - {series: 'fleetrisk_trouble{job="fleetrisk", instance="b", kind="registry"}', values: 0 1x5}
    alert_rule_test:
      - {eval_time: 2m, alertname: FleetriskRegistryDown}
      - eval_time: 3m
        alertname: FleetriskRegistryDown
        exp_alerts:
          - exp_labels: {job: fleetrisk, severity: critical}
            exp_annotations: {summary: "Records are waiting for the schema registry, with any alarms among them."}

# Who is told, and how. As shipped, nobody is: fill in one of the examples at the end. See docs/watch.md.
route:
  receiver: watch
  group_by: [alertname]
  routes:
    # One message for each ship. What is grave goes at once, and again until someone has seen it.
    - matchers: [alertname="FleetriskAlertUnseen", hazard!="", priority=~"high|critical"]
      group_by: [vessel]
      group_wait: 5s
      group_interval: 30s
      repeat_interval: 15m
    - matchers: [alertname="FleetriskAlertUnseen", hazard!=""]
      group_by: [vessel]
      group_wait: 1m
      group_interval: 5m
      repeat_interval: 4h
  # The rest are about data or the monitor. A lost satellite link is one message, not one for each ship.
  group_wait: 30s
  group_interval: 5m
  repeat_interval: 4h

receivers:
  - name: watch
    # email_configs:
    #   - to: watch@example.com
    #     from: fleetrisk@example.com
    #     smarthost: smtp.example.com:587
    #     auth_username: fleetrisk
    #     auth_password_file: /etc/alertmanager/smtp-password
    #     headers: {Subject: "{{ (index .Alerts 0).Annotations.summary }}"}
    # webhook_configs:
    #   - url: https://pager.example.com/fleetrisk

<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss'Z', UTC} %-5level %logger{0}: %msg%n</pattern>
    </encoder>
  </appender>
  <!-- Kafka warns on every retry. fleetrisk reports what matters in its own words; FLEETRISK_LOG_LEVEL shows the rest. -->
  <logger name="io.fleetrisk" level="${FLEETRISK_LOG_LEVEL:-INFO}"/>
  <!-- Whatever it logs as an error, it also tells its caller. -->
  <logger name="org.apache.kafka.clients.admin.KafkaAdminClient" level="${FLEETRISK_LOG_LEVEL:-OFF}"/>
  <!-- The controller that runs alone before the embedded broker may be stopped with its own registration under way. -->
  <logger name="kafka.server.ControllerApis" level="${FLEETRISK_LOG_LEVEL:-OFF}"/>
  <root level="${FLEETRISK_LOG_LEVEL:-ERROR}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>

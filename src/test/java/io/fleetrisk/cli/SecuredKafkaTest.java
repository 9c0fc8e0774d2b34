package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.EventJson;
import io.fleetrisk.model.ConditionEvent;
import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.stream.SecuredBroker;
import io.fleetrisk.topology.EngineRoom;
import io.fleetrisk.topology.Outputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands against SASL_SSL, with the client settings and the ACLs read from {@code docs/access.md}. */
class SecuredKafkaTest {
    @TempDir
    Path dir;

    private String docs;
    private SecuredBroker broker;

    private Path settings(String user) throws IOException {
        String documented = docs.substring(docs.indexOf("security.protocol="));
        return Files.writeString(
                dir.resolve(user + ".properties"),
                documented
                        .substring(0, documented.indexOf("```"))
                        .replace("username=\"fleetrisk\"", "username=\"" + user + "\"")
                        .replace("…", SecuredBroker.PASSWORD)
                        .replace("/etc/fleetrisk/ca.pem", broker.certificate.toString()));
    }

    private Run run(Path settings, Object... args) {
        return Run.of(Stream.concat(
                        Stream.of(args),
                        Stream.of(
                                "--config",
                                dir.resolve("config"),
                                "--bootstrap-servers",
                                broker.address,
                                "--kafka-config",
                                settings))
                .toArray());
    }

    @Test
    void theDocumentedAclsAreEnoughToRunPublishAndWatch() throws Exception {
        docs = Files.readString(Path.of("docs/access.md"));
        EngineRoom.write(dir.resolve("config"), 1);
        Path events = Files.writeString(
                dir.resolve("events.ndjson"),
                "{\"vesselId\": oops\n"
                        + new String(
                                EventJson.write(ConditionEvent.discrete(
                                        "v0", Instant.now(), EngineRoom.TRIP, ConditionKind.ALARM)),
                                UTF_8));
        try (SecuredBroker secured = new SecuredBroker(dir)) {
            broker = secured;
            Pattern.compile("(?m)^\\$acls ((?:.*\\\\\\n)*.*)")
                    .matcher(docs)
                    .results()
                    .forEach(command -> broker.allow(command.group(1)));
            broker.allow(
                    "--allow-principal User:earlier --operation Read --operation Describe --topic fleetrisk.rankings --topic fleetrisk.alerts");
            try (LiveMonitor monitor = LiveMonitor.start(
                    dir.resolve("config"),
                    dir.resolve("data"),
                    "--bootstrap-servers",
                    broker.address,
                    "--topic-prefix",
                    null,
                    "--partitions",
                    "1",
                    "--kafka-config",
                    settings("fleetrisk").toString())) {
                Run published = run(settings("gateway"), "publish", events);
                assertThat(published.status()).as(published.err()).isZero();
                Outputs outputs =
                        monitor.eventually(all -> assertThat(all.alerts()).hasSize(1));
                assertThat(outputs.rejections()).singleElement().satisfies(rejection -> {
                    assertThat(rejection.bytes()).asString(UTF_8).isEqualTo("{\"vesselId\": oops");
                    assertThat(rejection.reason()).contains("events.ndjson:1");
                });

                assertThat(run(settings("reports"), "watch", "--once").out())
                        .contains("critical priority", EngineRoom.TRIP);
                Run earlier = run(settings("earlier"), "watch", "--once");
                assertThat(earlier.out()).contains(EngineRoom.TRIP);
                assertThat(earlier.err()).contains("may not read fleetrisk.alerts.v2");
                assertThat(run(settings("gateway"), "watch", "--once").err()).contains("may read none of");
            }

            Path untrusting = settings("reports");
            Files.writeString(untrusting, Files.readString(untrusting).replaceAll("ssl\\.truststore.*", ""));
            assertThat(run(untrusting, "watch", "--once").err())
                    .contains("certificate is not trusted", "ssl.truststore.location");
        }
    }
}

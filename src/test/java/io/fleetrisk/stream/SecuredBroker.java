package io.fleetrisk.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.utils.Time;

/** A broker on loopback with SASL_SSL, SCRAM and an authorizer. It is administered through a plain listener of its own. */
public final class SecuredBroker implements AutoCloseable {
    public static final String PASSWORD = "only-for-tests";

    private static final Map<String, ResourceType> RESOURCES = Map.of(
            "--topic",
            ResourceType.TOPIC,
            "--group",
            ResourceType.GROUP,
            "--transactional-id",
            ResourceType.TRANSACTIONAL_ID);

    public final String address;
    public final Path certificate;
    private final KafkaRaftServer server;
    private final Admin admin;

    public SecuredBroker(Path directory) throws Exception {
        Path keys = directory.resolve("broker.p12");
        certificate = directory.resolve("ca.pem");
        keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=broker", "-ext", "san=ip:127.0.0.1");
        keytool(keys, "-exportcert", "-rfc", "-file", certificate.toString());
        int[] plain = EmbeddedBroker.reserve(0);
        address = EmbeddedBroker.address(EmbeddedBroker.reserve(0)[0]);
        String logs = directory.resolve("logs").toString();
        EmbeddedBroker.format(logs);
        Properties p = EmbeddedBroker.properties(logs, plain[0], plain[1], false);
        Stream.of("listeners", "advertised.listeners")
                .forEach(name -> p.setProperty(name, p.getProperty(name) + ",SASL_SSL://" + address));
        p.putAll(Map.of(
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "sasl.enabled.mechanisms",
                "SCRAM-SHA-512",
                "listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config",
                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                "ssl.keystore.type",
                "PKCS12",
                "ssl.keystore.location",
                keys.toString(),
                "ssl.keystore.password",
                PASSWORD,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:ANONYMOUS"));
        server = new KafkaRaftServer(KafkaConfig.fromProps(p, false), Time.SYSTEM);
        server.startup();
        admin = new Cluster(EmbeddedBroker.address(plain[0]), Map.of(), Topics.DEFAULT).admin();
    }

    private static void keytool(Path keys, String... args) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(args));
        command.addAll(List.of("-alias", "broker", "-keystore", keys.toString(), "-storepass", PASSWORD));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }

    /** Takes the arguments of {@code kafka-acls.sh --add}, and gives their principal a password. */
    public void allow(String arguments) {
        List<String> words = List.of(arguments.strip().split("[\\s\\\\]+", -1));
        Function<String, List<String>> values = flag -> IntStream.range(1, words.size())
                .filter(i -> words.get(i - 1).equals(flag))
                .mapToObj(words::get)
                .toList();
        String principal = values.apply("--allow-principal").get(0);
        PatternType pattern = words.contains("prefixed") ? PatternType.PREFIXED : PatternType.LITERAL;
        List<AclBinding> bindings = new ArrayList<>();
        RESOURCES.forEach((flag, type) -> values.apply(flag)
                .forEach(name -> values.apply("--operation")
                        .forEach(operation -> bindings.add(new AclBinding(
                                new ResourcePattern(type, name, pattern),
                                new AccessControlEntry(
                                        principal,
                                        "*",
                                        AclOperation.fromString(operation),
                                        AclPermissionType.ALLOW))))));
        Answers.await(admin.createAcls(bindings).all(), "add ACLs");
        Answers.await(
                admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                                principal.replace("User:", ""),
                                new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096),
                                PASSWORD)))
                        .all(),
                "add a user");
    }

    @Override
    public void close() {
        admin.close();
        server.shutdown();
        server.awaitShutdown();
    }
}

package io.fleetrisk.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.fleetrisk.formats.model.Starter;
import io.fleetrisk.model.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TokenCommandTest {
    private static final String HASH = "ab".repeat(32);

    @TempDir
    private Path config;

    private Path file;

    @BeforeEach
    void writeModel() {
        Starter.writeTo(config);
        file = config.resolve("tokens.csv");
    }

    private Run token(String... args) {
        return Run.of(Stream.of(Stream.of("token"), Stream.of(args), Stream.of("--config", config.toString()))
                .flatMap(part -> part)
                .toArray());
    }

    @Test
    void aTokenIsPrintedAloneAndOnlyItsHashIsStored() {
        String token = token("create", "ship", "IMO9074729").out().strip();

        assertThat(token).matches("fleetrisk_[\\w-]{43}");
        assertThat(file)
                .hasContent("role,subject,sha256\nship,9074729,"
                        + HexFormat.of().formatHex(Digests.sha256(token.getBytes(UTF_8))));
    }

    @Test
    void aShipsTokenIsRevokedUnderAnyOfHerNamesAndAfterSheHasLeftTheModel() throws IOException {
        Files.writeString(config.resolve("vessels.csv"), "id,imo,assessments\naurora,9074729,lng-transfer\n");
        token("create", "ship", "9074729");
        assertThat(token("revoke", "ship", "9074729").status()).isZero();
        assertThat(token("list").out()).isEmpty();

        token("create", "ship", "IMO9074729");
        Files.delete(config.resolve("vessels.csv"));
        assertThat(token("revoke", "ship", "aurora").status()).isZero();
        assertThat(token("list").out()).isEmpty();
    }

    @Test
    void oneOfAHoldersTokensCanBeRevokedOrAllOfThem() {
        token("create", "operator", "Watch, nights");
        token("create", "operator", "Watch, nights");
        token("create", "viewer", "wall");
        String first = token("list").out().substring(0, 12);

        token("revoke", "operator", "Watch, nights", "--hash", first);
        assertThat(token("list").out()).hasLineCount(2).doesNotContain(first).contains("operator  Watch, nights");

        token("revoke", "operator", "Watch, nights");
        assertThat(token("list").out()).hasLineCount(1).contains("wall");
        assertThat(token("revoke", "operator", "Watch, nights").status()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({
        "captain, x, unknown role",
        "ship, 1234567, unknown vessel",
        "expert, pannel, did you mean 'panel'",
        "viewer, =1+1, must start with a letter"
    })
    void aTokenThatCouldNeverWorkIsNotMade(String role, String subject, String cause) {
        Run run = token("create", role, subject);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
        assertThat(config).isDirectoryNotContaining("glob:**tokens*");
    }

    @Test
    void aFileThatASpreadsheetSavedIsReadAndAddedTo() throws IOException {
        Files.writeString(file, "Subject;Role;SHA256\r\nwall;Viewer;" + HASH + "\r\n", UTF_16);

        token("create", "expert", "panel");

        assertThat(token("list").out()).contains("abababababab  viewer    wall", "expert    panel");
    }

    @Test
    void aFaultyLineIsNamedWithoutRepeatingItsSecretAndTheFileIsKept() throws IOException {
        String text = "role,subject,sha256\nviewer,wall," + HASH + "\nviewer,desk,fleetrisk_secret\n";
        Files.writeString(file, text);

        Run run = token("create", "viewer", "other");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("tokens.csv:3").doesNotContain("fleetrisk_secret");
        assertThat(file).hasContent(text);
    }
}

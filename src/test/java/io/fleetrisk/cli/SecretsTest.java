package io.fleetrisk.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecretsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            UTF-8  | pä ss~
            UTF-8  | ^pä ss~  ~~
            UTF-16 | pä ss
            """)
    void whatAnEditorAddsIsNoPartOfIt(String encoding, String saved, @TempDir Path dir) throws IOException {
        Path file = Files.writeString(
                dir.resolve("secret"), saved.replace("~", "\r\n").replace('^', '\uFEFF'), Charset.forName(encoding));

        assertThat(Secrets.read(file)).isEqualTo("pä ss");
    }
}

package io.fleetrisk.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.stream.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WithoutTokensTest {
    private static final String ACKNOWLEDGE = "/api/v1/alerts/alpha~1/acknowledge";

    @AutoClose
    private static final Stage STAGE = Stage.loaded(null);

    @ParameterizedTest
    @CsvSource({
        "Origin, https://other.example",
        "Origin, http://127.0.0.1:1",
        "Origin, null",
        "Sec-Fetch-Site, cross-site",
        "Sec-Fetch-Site, same-site"
    })
    void anotherSiteCanNeitherPostNorRead(String header, String value) {
        Client page = STAGE.client.with(header, value).with("Content-Type", "text/plain");

        assertThat(page.post(ACKNOWLEDGE, "{}").status()).isEqualTo(403);
        assertThat(page.post("/api/v1/conditions", "{}").status()).isEqualTo(403);
        assertThat(page.get("/api/v1/vessels").status()).isEqualTo(403);
        assertThat(page.get("/api/v1/stream").status()).isEqualTo(403);
        assertThat(page.send("OPTIONS", ACKNOWLEDGE, "").header("Access-Control-Allow-Origin"))
                .isNull();
    }

    @Test
    void theConsoleItselfCanPostAndALinkCanOpenIt() {
        Client console = STAGE.client.with("Origin", STAGE.client.url("")).with("Sec-Fetch-Site", "same-origin");

        assertThat(console.post(ACKNOWLEDGE, "{}").status()).isEqualTo(202);
        assertThat(STAGE.client.with("Sec-Fetch-Site", "cross-site").get("/").status())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:8080, 200",
        "LOCALHOST, 200",
        "127.0.0.1:9, 200",
        "[::1]:8080, 200",
        "other.example:8080, 403",
        "localhost.other.example, 403",
        "127.0.0.1.other.example, 403"
    })
    void aNameThatAnotherSitePointsAtLoopbackIsRefused(String host, int status) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), STAGE.client.port())) {
            socket.getOutputStream()
                    .write(("GET /api/v1/vessels HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(UTF_8));

            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status);
        }
    }

    @Test
    void listeningBeyondLoopbackIsRefused() {
        assertThatThrownBy(() -> ApiServer.bind("0.0.0.0", 0, null, 0))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("needs tokens");
    }

    @Test
    void aBusyPortIsNamed() {
        assertThatThrownBy(() -> ApiServer.bind("127.0.0.1", STAGE.client.port(), null, 0))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("127.0.0.1:" + STAGE.client.port());
    }
}

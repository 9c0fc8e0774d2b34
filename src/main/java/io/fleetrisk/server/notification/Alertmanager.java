package io.fleetrisk.server.notification;

import io.fleetrisk.formats.Json;
import io.fleetrisk.stream.WebService;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The API of one Alertmanager. */
public final class Alertmanager {
    private static final String ALERTS = "/api/v2/alerts";

    private final WebService service;

    /** Throws {@link InvalidInputException} unless it is an HTTP address. */
    public Alertmanager(String url) {
        service = WebService.at(url.strip().replaceFirst("/api/v2(?:/alerts)?/*$", ""), "http://127.0.0.1:9094");
    }

    /** The notices of a fleet that it holds as firing. */
    List<Notice> firing(String fleet) throws IOException, InterruptedException {
        return Stream.of(Json.MAPPER.readValue(
                        service.get(ALERTS + "?filter=alertname%3D" + Notice.NAME), Notice[].class))
                .filter(notice -> fleet.equals(notice.annotations().get(Notice.FLEET)))
                .toList();
    }

    void post(List<Notice> notices) throws IOException, InterruptedException {
        service.post(ALERTS, "application/json", notices);
    }

    @Override
    public String toString() {
        return service.toString();
    }
}

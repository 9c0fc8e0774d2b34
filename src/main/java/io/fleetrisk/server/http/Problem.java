package io.fleetrisk.server.http;

import io.fleetrisk.formats.Json;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;

/** An error response in the form of RFC 9457. */
public final class Problem {
    public static final String MEDIA_TYPE = "application/problem+json";

    private final int status;
    private final Map<String, Object> members = new LinkedHashMap<>();

    private Problem(int status) {
        this.status = status;
    }

    public static Problem of(int status, String detail) {
        return new Problem(status)
                .with("type", "about:blank")
                .with("title", HttpStatus.forStatus(status).getMessage())
                .with("status", status)
                .with("detail", detail);
    }

    /** Adds a member beside the standard ones. */
    public Problem with(String name, Object value) {
        members.put(name, value);
        return this;
    }

    public byte[] bytes() {
        return Json.bytes(members);
    }

    public void send(Context ctx) {
        if (status == HttpStatus.UNAUTHORIZED.getCode()) {
            ctx.header("WWW-Authenticate", "Bearer realm=\"fleetrisk\"");
        } else if (status == HttpStatus.SERVICE_UNAVAILABLE.getCode()) {
            ctx.header("Retry-After", "2");
        }
        ctx.status(status).contentType(MEDIA_TYPE).result(bytes());
    }
}

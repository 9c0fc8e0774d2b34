package io.fleetrisk.server;

import com.fasterxml.jackson.core.JsonGenerator;
import io.fleetrisk.formats.Json;
import io.fleetrisk.server.access.Permission;
import io.javalin.http.ContentType;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.function.Function;

/** A path, who may use it, and what answers it. */
record Route(HandlerType method, String path, Permission permission, Handler handler) {
    static Route get(String path, Permission permission, Handler handler) {
        return new Route(HandlerType.GET, path, permission, handler);
    }

    static Route post(String path, Permission permission, Handler handler) {
        return new Route(HandlerType.POST, path, permission, handler);
    }

    static Route delete(String path, Permission permission, Handler handler) {
        return new Route(HandlerType.DELETE, path, permission, handler);
    }

    /** A GET whose answer is the JSON of a value. */
    static Route json(String path, Permission permission, Function<Context, Object> answer) {
        return get(path, permission, ctx -> reply(ctx, answer.apply(ctx)));
    }

    /** Writes as it goes, since the list of a large fleet runs to megabytes. */
    static void reply(Context ctx, Object value) throws IOException {
        ctx.contentType(ContentType.JSON);
        Json.MAPPER
                .writer()
                .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .without(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)
                .writeValue(ctx.outputStream(), value);
    }
}

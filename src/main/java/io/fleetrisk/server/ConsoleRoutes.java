package io.fleetrisk.server;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.server.access.Permission;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** What is served from the jar: the console's files and the OpenAPI document. */
final class ConsoleRoutes {
    private static final Pattern FILE = Pattern.compile("[A-Za-z-]+(?:\\.esm|\\.min)?\\.(js|css|html|svg)");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> MEDIA_TYPES =
            Map.of("js", "text/javascript", "css", "text/css", "html", "text/html", "svg", "image/svg+xml");

    private ConsoleRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.get("/", Permission.PUBLIC, ctx -> serve(ctx, "index.html")),
                Route.get("/console/{file}", Permission.PUBLIC, ctx -> serve(ctx, ctx.pathParam("file"))),
                Route.get("/api/v1/openapi.json", Permission.PUBLIC, ConsoleRoutes::openApi));
    }

    private static void serve(Context ctx, String name) throws IOException {
        Matcher file = FILE.matcher(name);
        String folder = name.startsWith("uPlot") ? UPLOT : "console/";
        try (InputStream in = file.matches() ? ConsoleRoutes.class.getResourceAsStream(folder + name) : null) {
            if (in == null) {
                throw new NotFoundResponse("the console has no such file");
            }
            ctx.contentType(MEDIA_TYPES.get(file.group(1)) + "; charset=utf-8").result(in.readAllBytes());
        }
    }

    private static void openApi(Context ctx) throws IOException {
        try (InputStream in = requireNonNull(ConsoleRoutes.class.getResourceAsStream("openapi.yaml"))) {
            Route.reply(ctx, new Load(LoadSettings.builder().build()).loadFromInputStream(in));
        }
    }
}

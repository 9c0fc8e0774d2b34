package io.fleetrisk.server;

import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.server.access.AccessCheck;
import io.fleetrisk.server.http.Problem;
import io.fleetrisk.stream.UnavailableException;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves routes on a bound port. Every request passes the access, and every error leaves as a {@link Problem}. */
final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final Map<String, String> HEADERS = Map.of(
            "Content-Security-Policy",
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
            "Cross-Origin-Resource-Policy",
            "same-origin",
            "X-Content-Type-Options",
            "nosniff",
            "Referrer-Policy",
            "same-origin",
            "Cache-Control",
            "no-store");

    private final Javalin javalin;

    WebServer(ApiServer.Port port, List<Route> routes) {
        javalin = Javalin.create(config -> {
                    config.startup.showJavalinBanner = false;
                    config.startup.showOldJavalinVersionWarning = false;
                    config.startup.startupWatcherEnabled = false;
                    config.http.prefer405over404 = true;
                    config.jetty.modifyServer(server -> server.setErrorHandler(WebServer::refuseUnparsed));
                    config.jetty.addConnector((server, http) -> connector(server, http, port.socket()));
                    config.routes.before(ctx -> HEADERS.forEach(ctx::header));
                    routes.forEach(route -> mount(config.routes, port.access(), route));
                    reportFaults(config.routes);
                })
                .start();
    }

    private static void mount(RoutesConfig config, AccessCheck access, Route route) {
        config.addHttpHandler(route.method(), route.path(), ctx -> {
            access.admit(ctx, route.permission());
            route.handler().handle(ctx);
        });
    }

    private static ServerConnector connector(Server server, HttpConfiguration http, ServerSocketChannel socket) {
        ServerConnector connector = new ServerConnector(server, new HttpConnectionFactory(http));
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return connector;
    }

    private static void reportFaults(RoutesConfig config) {
        config.exception(
                HttpResponseException.class,
                (fault, ctx) -> Problem.of(fault.getStatus(), detail(fault)).send(ctx));
        config.exception(InvalidInputException.class, (fault, ctx) -> refuse(ctx, HttpStatus.BAD_REQUEST, fault));
        config.exception(
                UnavailableException.class, (fault, ctx) -> refuse(ctx, HttpStatus.SERVICE_UNAVAILABLE, fault));
        // The client hung up or stalled, which is no fault of the monitor's and not worth a line in its log.
        config.exception(IOException.class, (fault, ctx) -> refuse(ctx, HttpStatus.BAD_REQUEST, fault));
        config.exception(Exception.class, (fault, ctx) -> {
            LOG.error("Cannot answer {} {}", ctx.method(), ctx.path(), fault);
            Problem.of(HttpStatus.INTERNAL_SERVER_ERROR.getCode(), "the monitor's log has the cause")
                    .send(ctx);
        });
    }

    private static void refuse(Context ctx, HttpStatus status, Exception fault) {
        Problem.of(status.getCode(), detail(fault)).send(ctx);
    }

    private static String detail(Exception fault) {
        return Objects.requireNonNullElse(fault.getMessage(), fault.getClass().getSimpleName());
    }

    /** For requests that Jetty turns away before any route sees them. */
    private static boolean refuseUnparsed(Request request, Response response, Callback done) {
        Object message = request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        Problem problem = Problem.of(response.getStatus(), Objects.toString(message, "the request is not valid HTTP"));
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, Problem.MEDIA_TYPE);
        response.write(true, ByteBuffer.wrap(problem.bytes()), done);
        return true;
    }

    @Override
    public void close() {
        javalin.stop();
    }
}

package io.fleetrisk.server.access;

import static java.util.Objects.requireNonNullElse;

import io.fleetrisk.model.Names;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Without tokens, programs on this machine may do everything, but not another web site that is open in its browser. */
public final class LoopbackCheck implements AccessCheck {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)]");
    private static final Pattern PORT = Pattern.compile(":\\d+$");
    private static final Set<String> OWN_SITE = Set.of("same-origin", "none");

    private final String boundHost;

    public LoopbackCheck(String boundHost) {
        this.boundHost = boundHost;
    }

    @Override
    public void admit(Context ctx, Permission permission) {
        String host = requireNonNullElse(ctx.header("Host"), boundHost);
        String name = PORT.matcher(host).replaceFirst("");
        // A site that points its own name at 127.0.0.1 is same-origin to the browser. Only the Host header gives it
        // away.
        if (!LOOPBACK.matcher(name).matches() && !name.equalsIgnoreCase(boundHost)) {
            throw new ForbiddenResponse(
                    "without tokens, the monitor answers only as localhost, not as " + Names.quote(name));
        }
        // A link from another site may open the console's page, which holds no data.
        if (permission != Permission.PUBLIC && isFromAnotherSite(ctx, host)) {
            throw new ForbiddenResponse("without tokens, the monitor takes no requests from other web sites");
        }
        Caller.LOCAL.attachTo(ctx);
    }

    private static boolean isFromAnotherSite(Context ctx, String host) {
        String origin = ctx.header("Origin");
        String site = ctx.header("Sec-Fetch-Site");
        return (origin != null && !origin.equalsIgnoreCase("http://" + host))
                || (site != null && !OWN_SITE.contains(site));
    }

    @Override
    public BooleanSupplier stillAdmitted(Context ctx) {
        return () -> true;
    }
}

package io.fleetrisk.server.access;

import io.fleetrisk.model.InvalidInputException;
import io.javalin.http.Context;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Admits the holders of the tokens in a file, and follows changes to it. A browser never adds a bearer token by itself, so
 * another site has nothing to borrow.
 */
public final class TokenCheck implements AccessCheck {
    private static final Logger LOG = LoggerFactory.getLogger(TokenCheck.class);
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+) *");
    private static final Duration RECHECK = Duration.ofSeconds(1);

    private final Path file;
    private final Clock clock;
    private final RateLimit rate;
    private Map<String, Caller> holders;
    private String edition;
    private Instant checkedAt;

    /** Throws {@link InvalidInputException} if the file is missing or has a fault. */
    public TokenCheck(Path file, int requestsPerSecond, Clock clock) {
        rate = new RateLimit(requestsPerSecond);
        this.file = file;
        this.clock = clock;
        edition = editionOf(file);
        holders = TokenFile.read(file);
        checkedAt = clock.instant();
    }

    @Override
    public void admit(Context ctx, Permission permission) {
        if (permission == Permission.PUBLIC) {
            return;
        }
        String hash = hashOfToken(ctx);
        Caller caller = holder(hash);
        if (caller == null) {
            throw new UnauthorizedResponse("this token is not known, or has been revoked");
        }
        rate.admit(hash, ctx);
        caller.require(permission);
        caller.attachTo(ctx);
    }

    @Override
    public BooleanSupplier stillAdmitted(Context ctx) {
        String hash = hashOfToken(ctx);
        Caller caller = Caller.of(ctx);
        return () -> caller.equals(holder(hash));
    }

    private static String hashOfToken(Context ctx) {
        String header = ctx.header("Authorization");
        Matcher bearer = BEARER.matcher(header == null ? "" : header);
        if (!bearer.matches()) {
            throw new UnauthorizedResponse("send a token in the header 'Authorization: Bearer TOKEN'");
        }
        return TokenFile.hash(bearer.group(1));
    }

    /** The look-up is by hash, so its timing tells nothing about a token. */
    private synchronized @Nullable Caller holder(String hash) {
        Instant now = clock.instant();
        if (Duration.between(checkedAt, now).abs().compareTo(RECHECK) >= 0) {
            checkedAt = now;
            reloadIfChanged();
        }
        return holders.get(hash);
    }

    private void reloadIfChanged() {
        String current = editionOf(file);
        if (current.equals(edition)) {
            return;
        }
        edition = current;
        try {
            holders = TokenFile.read(file);
            LOG.info("Read {} tokens from {}", holders.size(), file);
        } catch (InvalidInputException e) {
            LOG.error("The tokens stay as they were, since the file has a fault: {}", e.reason());
        }
    }

    private static String editionOf(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.lastModifiedTime() + " " + attributes.size() + " " + attributes.fileKey();
        } catch (IOException e) {
            return "unreadable";
        }
    }
}

package io.fleetrisk.server.notification;

import io.fleetrisk.model.InvalidInputException;
import java.net.URI;
import java.net.URISyntaxException;

/** Checks an address from the settings. It may hold a password, so no message repeats it. */
public final class WebAddress {
    private WebAddress() {}

    public static URI parse(String url, String example) {
        URI uri;
        try {
            uri = new URI(url.strip());
        } catch (URISyntaxException e) {
            uri = URI.create("");
        }
        if (!String.valueOf(uri.getScheme()).matches("https?")
                || uri.getHost() == null
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null) {
            throw new InvalidInputException(
                    "it must be an address such as " + example + ", with any sign in a password percent-encoded");
        }
        return uri;
    }
}

package io.fleetrisk.stream;

/** Something that the process needs is not to be had, such as a port or a broker. The message says what to do. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UnavailableException(String message) {
        super(message);
    }

    public UnavailableException(String message, Throwable cause) {
        super(message, cause);
    }
}

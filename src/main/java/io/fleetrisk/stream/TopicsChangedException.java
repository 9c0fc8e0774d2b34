package io.fleetrisk.stream;

/** The topics have changed in a way that a running monitor cannot follow. The message has the remedy. */
public final class TopicsChangedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public TopicsChangedException(String message) {
        super(message);
    }
}

package io.fleetrisk.model;

/** An event that the monitor does not take. */
public final class RejectedException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final RejectionCause kind;

    public RejectedException(RejectionCause kind, String reason) {
        super(reason);
        this.kind = kind;
    }

    public RejectedException(RejectionCause kind, String reason, Throwable cause) {
        super(reason, cause);
        this.kind = kind;
    }

    public static RejectedException malformed(String reason) {
        return new RejectedException(RejectionCause.MALFORMED, reason);
    }

    public RejectionCause kind() {
        return kind;
    }
}

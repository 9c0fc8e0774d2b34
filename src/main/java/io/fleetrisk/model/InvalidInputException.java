package io.fleetrisk.model;

/** Input that cannot be used. The message is for the person who wrote the input: it names the place and the cause. */
public class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidInputException(String message) {
        super(message);
    }

    public InvalidInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The cause in words, with every place added so far. */
    public String reason() {
        return String.valueOf(getMessage());
    }

    /** The same fault with a place, such as {@code judgements.csv:12}, in front. */
    public InvalidInputException at(String place) {
        return new InvalidInputException(place + ": " + reason(), this);
    }
}

package io.fleetrisk.model;

/**
 * A word of a rating scale.
 *
 * @param value what it stands for, in the method's own notation: {@code 3}, {@code (3, 4, 5)} or {@code <0.6, 0.3>}
 */
public record Term(String code, String name, String value) {}

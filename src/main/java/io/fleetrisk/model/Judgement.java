package io.fleetrisk.model;

/** What an expert said of one cell, as text in the method's own notation. */
public record Judgement(Cell cell, String value) {}

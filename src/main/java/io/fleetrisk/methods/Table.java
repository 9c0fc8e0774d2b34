package io.fleetrisk.methods;

import java.util.List;

/**
 * A table of an explanation.
 *
 * @param id stable, for programs
 * @param note what it shows, and where the paper has it
 * @param rows each cell is a {@link String}, an {@link Integer} or a finite {@link Double}; the empty string is no value
 */
public record Table(String id, String title, String note, List<String> columns, List<List<Object>> rows) {}

package io.fleetrisk.formats.report;

import io.fleetrisk.methods.Table;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a table a column at a time, so that each heading stands beside what fills it. */
final class Columns<T> {
    /** Gives a row's cell; null is no value. */
    interface Getter<T> {
        @Nullable
        Object of(T row);
    }

    private final List<T> subjects;
    private final List<String> headings = new ArrayList<>();
    private final List<Getter<T>> getters = new ArrayList<>();

    Columns(List<T> subjects) {
        this.subjects = subjects;
    }

    Columns<T> add(String heading, Getter<T> getter) {
        headings.add(heading);
        getters.add(getter);
        return this;
    }

    /** Adds the column only if some row has a value for it. */
    Columns<T> addIfAny(String heading, Getter<T> getter) {
        return subjects.stream().anyMatch(row -> !cell(getter.of(row)).equals("")) ? add(heading, getter) : this;
    }

    Table table(String id, String title, String note) {
        return new Table(
                id,
                title,
                note,
                List.copyOf(headings),
                subjects.stream()
                        .map(row -> getters.stream()
                                .map(getter -> cell(getter.of(row)))
                                .toList())
                        .toList());
    }

    private static Object cell(@Nullable Object value) {
        return value instanceof Integer || value instanceof Double || value instanceof BigDecimal
                ? value
                : Objects.toString(value, "");
    }
}

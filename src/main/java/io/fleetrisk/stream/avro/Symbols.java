package io.fleetrisk.stream.avro;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.ConditionKind;
import io.fleetrisk.model.Level;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import io.fleetrisk.risk.DataStatus;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The symbols of an Avro enum and the constants of the domain's, which match by their text. */
public final class Symbols<D extends Enum<D>, A extends Enum<A>> {
    static final Symbols<ConditionKind, io.fleetrisk.avro.ConditionKind> KIND =
            new Symbols<>(ConditionKind.class, io.fleetrisk.avro.ConditionKind.class);
    static final Symbols<Level, io.fleetrisk.avro.Level> LEVEL =
            new Symbols<>(Level.class, io.fleetrisk.avro.Level.class);
    static final Symbols<DataStatus, io.fleetrisk.avro.DataStatus> STATUS =
            new Symbols<>(DataStatus.class, io.fleetrisk.avro.DataStatus.class);

    private final Map<D, A> symbols;
    private final Map<A, D> constants;

    Symbols(Class<D> domain, Class<A> avro) {
        symbols = new EnumMap<>(domain);
        constants = new EnumMap<>(avro);
        for (D constant : domain.getEnumConstants()) {
            A symbol = Enum.valueOf(avro, constant.toString());
            symbols.put(constant, symbol);
            constants.put(symbol, constant);
        }
    }

    A write(D constant) {
        return requireNonNull(symbols.get(constant));
    }

    D read(A symbol) {
        D constant = constants.get(symbol);
        if (constant == null) {
            throw new RejectedException(
                    RejectionCause.MALFORMED,
                    "the " + symbol.getDeclaringClass().getSimpleName() + " is " + symbol);
        }
        return constant;
    }

    /** The constant that a text field names. Such a field can gain values without a new schema. */
    static <E extends Enum<E>> E named(Class<E> type, String text) {
        for (E constant : type.getEnumConstants()) {
            if (constant.toString().equals(text)) {
                return constant;
            }
        }
        throw RejectedException.malformed("unknown " + type.getSimpleName() + " " + Names.quote(text));
    }

    /** Maps a list, for the records that hold them. */
    public static <T, U> List<U> each(List<T> values, Function<T, U> mapping) {
        List<U> mapped = new ArrayList<>(values.size());
        for (T value : values) {
            mapped.add(mapping.apply(value));
        }
        return mapped;
    }
}

package io.fleetrisk.methods;

import io.fleetrisk.methods.ahp.IntuitionisticAhp;
import io.fleetrisk.methods.er.FuzzyEvidentialReasoning;
import io.fleetrisk.methods.fmea.IntuitionisticFmea;
import io.fleetrisk.methods.multimoora.IntuitionisticMultimoora;
import io.fleetrisk.methods.topsis.FuzzyTopsis;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import java.util.List;

/** The methods that an assessment can name. */
public final class Methods {
    private static final List<RankingMethod> ALL = List.of(
            new FuzzyTopsis(),
            new IntuitionisticFmea(),
            new FuzzyEvidentialReasoning(),
            new IntuitionisticAhp(),
            new IntuitionisticMultimoora());

    private Methods() {}

    public static List<RankingMethod> all() {
        return ALL;
    }

    /** Throws {@link InvalidInputException} if there is no such method. */
    public static RankingMethod named(String id) {
        return ALL.stream()
                .filter(method -> method.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(Names.unknown(
                        "method", id, ALL.stream().map(RankingMethod::id).toList())));
    }
}

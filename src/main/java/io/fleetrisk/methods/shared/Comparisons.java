package io.fleetrisk.methods.shared;

import static java.util.Objects.requireNonNull;

import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Names;
import io.fleetrisk.weights.ComparisonMatrix;
import io.fleetrisk.weights.Weights;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One expert's comparisons of a list of items, perhaps under one hazard. At least one pair is compared.
 *
 * @param <T> what a comparison stands for
 */
public final class Comparisons<T> {
    private record Owner(int hazard, int expert) {}

    private final Owner owner;
    private final String expertId;
    private final @Nullable String hazardId;
    private final List<String> items;
    private final UnaryOperator<T> mirror;
    private final List<@Nullable T> upper;
    private int missing;

    private Comparisons(Owner owner, Cell.Pair first, List<String> items, UnaryOperator<T> mirror) {
        this.owner = owner;
        this.expertId = first.expert();
        this.hazardId = first.hazard();
        this.items = items;
        this.mirror = mirror;
        this.missing = items.size() * (items.size() - 1) / 2;
        this.upper = new ArrayList<>(Collections.nCopies(missing, null));
    }

    /**
     * All the comparisons between the items, in the order of the hazards and then of the experts.
     *
     * @param mirror turns what is said of a pair into what that says of its mirror
     */
    public static <T> List<Comparisons<T>> read(
            Assessment assessment, List<String> items, Scale<T> scale, UnaryOperator<T> mirror) {
        Positions experts = Positions.ofExperts(assessment);
        Positions hazards = Positions.ofHazards(assessment);
        Positions positions = new Positions("item", items);
        Map<String, T> seen = new HashMap<>();
        Map<Owner, Comparisons<T>> all = new HashMap<>();
        for (Judgement judgement : assessment.judgements()) {
            if (judgement.cell() instanceof Cell.Pair pair) {
                int left = positions.find(pair.left());
                int right = left < 0 ? -1 : positions.find(pair.right());
                if (right < 0 || left == right) {
                    continue;
                }
                Owner owner =
                        new Owner(pair.hazard() == null ? 0 : hazards.find(pair.hazard()), experts.find(pair.expert()));
                if (owner.hazard() >= 0 && owner.expert() >= 0) {
                    all.computeIfAbsent(owner, key -> new Comparisons<>(key, pair, items, mirror))
                            .put(left, right, seen.computeIfAbsent(judgement.value(), scale::read));
                }
            }
        }
        return all.values().stream()
                .sorted(Comparator.<Comparisons<T>>comparingInt(Comparisons::hazard)
                        .thenComparingInt(Comparisons::expert))
                .toList();
    }

    public static List<Comparisons<Double>> ratios(Assessment assessment, List<String> items) {
        return read(assessment, items, Saaty.SCALE, ratio -> 1 / ratio);
    }

    private void put(int left, int right, T value) {
        upper.set(index(left, right), left < right ? value : mirror.apply(value));
        missing--;
    }

    private static int index(int one, int other) {
        int later = Math.max(one, other);
        return later * (later - 1) / 2 + Math.min(one, other);
    }

    public int expert() {
        return owner.expert();
    }

    public String expertId() {
        return expertId;
    }

    /** The position of the hazard under which the items are compared; 0 if there is none. */
    public int hazard() {
        return owner.hazard();
    }

    public int size() {
        return items.size();
    }

    public boolean isComplete() {
        return missing == 0;
    }

    /** What was said of an item against a later one. The comparisons must be complete. */
    public T get(int earlier, int later) {
        return requireNonNull(upper.get(index(earlier, later)));
    }

    public ComparisonMatrix matrix(ToDoubleFunction<T> ratio) {
        return ComparisonMatrix.of(size(), (i, j) -> ratio.applyAsDouble(get(i, j)));
    }

    /** Names the first pair that is missing. The comparisons must be incomplete. */
    public String gap() {
        for (int i = 0; i < size(); i++) {
            for (int j = i + 1; j < size(); j++) {
                if (upper.get(index(i, j)) == null) {
                    return Names.printable(new Cell.Pair(expertId, hazardId, items.get(i), items.get(j)).toString())
                            + ": this pair is missing" + (missing > 1 ? ", and " + (missing - 1) + " more" : "");
                }
            }
        }
        throw new IllegalStateException("no pair is missing");
    }

    /** For a model's files. Throws {@link InvalidInputException} at the first pair that is missing. */
    public static <T> void requireComplete(List<Comparisons<T>> all) {
        for (Comparisons<T> comparisons : all) {
            if (!comparisons.isComplete()) {
                throw new InvalidInputException(comparisons.gap());
            }
        }
    }

    /** For live judgements, which arrive one by one: those that are complete, with a warning for each of the rest. */
    public static <T> List<Comparisons<T>> complete(List<Comparisons<T>> all, AggregationNotes notes) {
        all.stream()
                .filter(comparisons -> !comparisons.isComplete())
                .forEach(comparisons -> notes.warn(comparisons.gap() + ", so these comparisons are left out"));
        return all.stream().filter(Comparisons::isComplete).toList();
    }

    /** Each one's share of the weight of those who made these comparisons. */
    public static <T> double[] shares(List<Comparisons<T>> all, double[] expertWeights) {
        return Weights.normalised(
                all.stream().mapToDouble(one -> expertWeights[one.expert()]).toArray());
    }
}

package io.fleetrisk.methods.shared;

import io.fleetrisk.methods.Notation;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.Cell;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.Expert;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Judgement;
import io.fleetrisk.model.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A notation made of a scale for each criterion, sets of things to compare, or both. */
public final class Questionnaire implements Notation {
    private final Assessment assessment;
    private final List<Scale<?>> scales;
    private final List<Pairing> pairings;
    private final List<Set<String>> compared;
    private final Positions experts;
    private final Positions hazards;
    private final Positions criteria;

    /** Takes a scale for each criterion, or none if the method takes no ratings. */
    public Questionnaire(Assessment assessment, List<? extends Scale<?>> scales, List<Pairing> pairings) {
        this.assessment = assessment;
        this.scales = List.copyOf(scales);
        this.pairings = List.copyOf(pairings);
        this.compared =
                pairings.stream().map(pairing -> Set.copyOf(pairing.items())).toList();
        this.experts = Positions.ofExperts(assessment);
        this.hazards = Positions.ofHazards(assessment);
        this.criteria = Positions.ofCriteria(assessment);
    }

    @Override
    public void check(Cell cell, @Nullable String value) {
        Expert expert = expertOf(cell);
        Scale<?> scale = scaleOf(cell);
        if (value == null) {
            return;
        }
        try {
            scale.read(value);
            if (cell instanceof Cell.Pair pair
                    && pair.left().equals(pair.right())
                    && !pairingOf(pair).agreement().holds(expert, value, value, true)) {
                throw new InvalidInputException("a thing compared with itself is 1, not " + Names.quote(value));
            }
        } catch (InvalidInputException e) {
            throw e.at(Names.printable(cell.toString()));
        }
    }

    @Override
    public boolean agree(Judgement one, Judgement other) {
        if (one.cell() instanceof Cell.Pair pair) {
            return pairingOf(pair)
                    .agreement()
                    .holds(expertOf(pair), one.value(), other.value(), !pair.equals(other.cell()));
        }
        Scale<?> scale = scaleOf(one.cell());
        return Objects.deepEquals(scale.read(one.value()), scale.read(other.value()));
    }

    @Override
    public List<Question> questions() {
        List<Question> questions = new ArrayList<>();
        for (int i = 0; i < scales.size(); i++) {
            Criterion criterion = assessment.criteria().get(i);
            Scale<?> scale = scales.get(i);
            questions.add(new Question(criterion.name(), criterion.id(), List.of(), true, scale.terms(), scale.hint()));
        }
        for (Pairing pairing : pairings) {
            if (pairing.items().size() > 1) {
                Scale<?> scale = pairing.scale();
                questions.add(new Question(
                        pairing.label(), null, pairing.items(), pairing.perHazard(), scale.terms(), scale.hint()));
            }
        }
        return List.copyOf(questions);
    }

    private Expert expertOf(Cell cell) {
        return assessment.experts().get(experts.require(cell.expert()));
    }

    private Scale<?> scaleOf(Cell cell) {
        if (cell instanceof Cell.Rating rating) {
            if (scales.isEmpty()) {
                throw new InvalidInputException(
                        assessment.method() + " takes comparisons, with left and right, and no ratings");
            }
            hazards.require(rating.hazard());
            return scales.get(criteria.require(rating.criterion()));
        }
        Cell.Pair pair = (Cell.Pair) cell;
        Pairing pairing = pairingOf(pair);
        if (pairing.perHazard() != (pair.hazard() != null)) {
            throw new InvalidInputException(Names.printable(pair.toString()) + ": this comparison "
                    + (pairing.perHazard() ? "must name a hazard" : "must leave the hazard empty"));
        }
        if (pair.hazard() != null) {
            hazards.require(pair.hazard());
        }
        return pairing.scale();
    }

    private Pairing pairingOf(Cell.Pair pair) {
        if (pairings.isEmpty()) {
            throw new InvalidInputException(assessment.method() + " takes ratings on a criterion, and no comparisons");
        }
        List<Pairing> covering = IntStream.range(0, pairings.size())
                .filter(i ->
                        compared.get(i).contains(pair.left()) && compared.get(i).contains(pair.right()))
                .mapToObj(pairings::get)
                .toList();
        if (covering.size() == 1) {
            return covering.get(0);
        }
        Positions known = new Positions(
                pairings.stream().map(Pairing::kind).distinct().collect(Collectors.joining(" or ")),
                pairings.stream()
                        .flatMap(pairing -> pairing.items().stream())
                        .distinct()
                        .toList());
        known.require(pair.left());
        known.require(pair.right());
        throw new InvalidInputException(Names.printable(pair.toString())
                + (covering.isEmpty()
                        ? ": only things of one kind and group can be compared"
                        : ": these ids name two kinds of thing; rename one of them"));
    }
}

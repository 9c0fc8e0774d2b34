package io.fleetrisk.formats.model;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.Row;
import io.fleetrisk.formats.text.Sheet;
import io.fleetrisk.methods.Methods;
import io.fleetrisk.model.Assessment;
import io.fleetrisk.model.BeliefRule;
import io.fleetrisk.model.Criterion;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Limits;
import io.fleetrisk.model.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A belief rule base: a column of terms for each criterion, and a column of beliefs over the safety grades. */
final class RuleSheet {
    private RuleSheet() {}

    static Assessment addTo(Assessment assessment, Path file, Decoding decoding) {
        List<BeliefRule> rules = new ArrayList<>();
        for (Sheet sheet : Sheet.readAll(file, decoding)) {
            Header header = Header.find(sheet, Heading.BELIEFS)
                    .orElseThrow(
                            () -> Header.missing(sheet, "a column for each criterion, and beliefs", Heading.BELIEFS));
            List<Integer> columns = criterionColumns(assessment, header);
            int beliefs = header.column(Heading.BELIEFS);
            for (Row row : header.body()) {
                header.requireWithin(row);
                Names.requireLength(sheet.place(row) + ": the value", row.cell(beliefs), Limits.TEXT_LENGTH);
                BeliefRule rule = new BeliefRule(
                        columns.stream().map(row::cell).toList(), CellValues.normalise(row.cell(beliefs)));
                check(withRules(assessment, List.of(rule)), sheet.place(row));
                rules.add(rule);
            }
        }
        return check(withRules(assessment, rules), file.toString());
    }

    private static List<Integer> criterionColumns(Assessment assessment, Header header) {
        Roster criteria = Roster.of("criterion", assessment.criteria(), Criterion::id, Criterion::name);
        List<String> headed = header.row().cells().stream()
                .map(cell -> criteria.findHeading(cell).orElse(""))
                .toList();
        for (String id : criteria.ids()) {
            if (Collections.frequency(headed, id) != 1) {
                throw new InvalidInputException(
                        header.sheet().place(header.row()) + ": criterion " + id + " needs exactly one column");
            }
        }
        return criteria.ids().stream().map(headed::indexOf).toList();
    }

    private static Assessment check(Assessment assessment, String place) {
        try {
            Methods.named(assessment.method()).checkStructure(assessment);
            return assessment;
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }

    private static Assessment withRules(Assessment a, List<BeliefRule> rules) {
        return new Assessment(
                a.id(),
                a.name(),
                a.method(),
                a.options(),
                a.criteria(),
                a.experts(),
                a.hazards(),
                a.judgements(),
                rules,
                a.gain(),
                a.levels(),
                a.context());
    }
}

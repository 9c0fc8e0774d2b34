package io.fleetrisk;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** {@code released/1-types.txt} is what {@link StableTypes} printed with the jar of release 1. It is never edited. */
class StableTypesTest {
    @Test
    void noStableTypeLosesAMemberOrAsksMoreOfThoseWhoImplementIt() throws IOException, ClassNotFoundException {
        Map<String, Set<String>> today = StableTypes.members();
        List<String> types = List.of(Files.readString(Path.of("src/test/resources/released/1-types.txt"))
                .split("\n(?=\\S)", -1));

        assertThat(types).hasSizeGreaterThan(50);
        for (String block : types) {
            List<String> lines = block.lines().map(String::strip).toList();
            List<String> released = lines.subList(1, lines.size());
            assertThat(today.get(lines.get(0)))
                    .as(lines.get(0))
                    .containsAll(released)
                    .filteredOn(member -> member.startsWith("abstract"))
                    .isSubsetOf(released);
        }
    }
}

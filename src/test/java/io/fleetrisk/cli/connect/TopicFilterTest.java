package io.fleetrisk.cli.connect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fleetrisk.formats.events.Envelope;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopicFilterTest {
    @ParameterizedTest
    @CsvSource({
        "ships/{vessel}/{signal}, ships/+/#, ships/tern/engine/oil, tern, engine/oil",
        "ships/{vessel}/{signal}, ships/+/#, ships/tern, tern, ",
        "{signal}/+/{vessel}, +/+/+, oil/x/tern, tern, oil",
        "$share/shore/{vessel}/#, $share/shore/+/#, tern/a/b, tern, ",
        "ships/{vessel}/data, ships/+/data, ships/tern/other, , "
    })
    void itNamesTheLevelsOfATopicThatItMatches(
            String text, String subscription, String topic, String vessel, String signal) {
        TopicFilter filter = new TopicFilter(text);

        assertThat(filter.subscription()).isEqualTo(subscription);
        assertThat(TopicFilter.envelope(List.of(filter), topic, null, false))
                .isEqualTo(new Envelope(topic, vessel, signal, null, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/#/b", "a/{ship}", "imo{vessel}", "{vessel}/{vessel}", "a+"})
    void whatIsNoFilterIsRefused(String text) {
        assertThatThrownBy(() -> new TopicFilter(text)).hasMessageContaining("is no filter");
    }
}

package io.fleetrisk.stream.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.fleetrisk.model.RejectedException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.SchemaParser;
import org.junit.jupiter.api.Test;

class AvroWriterTest {
    /** Each field is a name and a type. The record is given in hexadecimal. */
    private static String read(String hex, String... fields) {
        String list = Stream.of(fields)
                .map(field -> "{'name':'" + field.replaceFirst(" ", "','type':") + "}")
                .collect(Collectors.joining(","));
        WriterSchema schema = new AvroWriter(new SchemaParser()
                .parse(("{'type':'record','name':'Row','fields':[" + list + "]}").replace('\'', '"'))
                .mainSchema());
        return new String(schema.toJson(HexFormat.of().parseHex("0000000007" + hex.replace(" ", ""))), UTF_8)
                .replace("\"", "");
    }

    @Test
    void fieldsGoByTheirNamesInAnyCaseAndValuesByWhatTheirWriterMeant() {
        assertThat(read(
                        "0e 02 d00f cdcc4c3f 02 04 0261 0262 00",
                        "VESSEL_ID 'long'",
                        "TIME ['null',{'type':'long','logicalType':'timestamp-micros'}]",
                        "value 'float'",
                        "kind {'type':'enum','name':'K','symbols':['READING','ALARM']}",
                        "tags {'type':'array','items':'string'}"))
                .isEqualTo("{vesselId:7,time:1970-01-01T00:00:00.001Z,value:0.8,kind:ALARM,tags:[]}");
        assertThat(read(
                        "04 015e 00",
                        "value {'type':'bytes','logicalType':'decimal','precision':5,'scale':2}",
                        "time {'type':'long','logicalType':'local-timestamp-millis'}"))
                .isEqualTo("{value:3.5,time:1970-01-01T00:00:00}");
    }

    @Test
    void whatARecordDeclaresIsBounded() {
        assertThatThrownBy(() -> read("feffffffffffffff7f", "a {'type':'array','items':'null'}"))
                .hasMessageContaining("too many values");
        assertThatThrownBy(() -> read("02".repeat(60_000), "next ['null','Row']"))
                .hasMessageContaining("nested too deep");
        assertThatThrownBy(() -> read("feffffff07", "a 'string'")).hasMessageContaining("declares a length");
        assertThatThrownBy(() -> read("0000", "a 'int'")).hasMessageContaining("bytes follow");
    }

    @Test
    void noBytesGiveAnyOtherFaultThanARejection() {
        Random random = new Random(15);
        for (int trial = 0; trial < 2_000; trial++) {
            String hex = random.ints(random.nextInt(14), 0, trial % 2 == 0 ? 6 : 256)
                    .mapToObj(each -> HexFormat.of().toHexDigits((byte) each))
                    .collect(Collectors.joining());
            Throwable fault = catchThrowable(() -> read(
                    hex,
                    "a ['null',{'type':'long','logicalType':'timestamp-millis'}]",
                    "b {'type':'bytes','logicalType':'decimal','precision':5,'scale':2}",
                    "c {'type':'map','values':['null','Row']}"));
            assertThat(fault == null || fault instanceof RejectedException)
                    .as("%s: %s", hex, fault)
                    .isTrue();
        }
    }

    @Test
    void jsonInAWideEncodingIsNotTakenForAFrame() {
        for (String encoding : List.of("UTF-16BE", "UTF-32BE")) {
            assertThat(Framing.isOn("{\"a\":1}".getBytes(Charset.forName(encoding))))
                    .isFalse();
        }
        assertThat(Stream.of(1, 32, 123, 0x7b00, 100_001).map(id -> Arrays.copyOf(Framing.header(id), 9)))
                .allMatch(Framing::isOn);
    }
}

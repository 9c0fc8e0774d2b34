package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fleetrisk.formats.Json;
import io.fleetrisk.formats.events.ChannelList.Channel;
import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.TextFiles;
import io.fleetrisk.formats.text.Xml;
import io.fleetrisk.model.InvalidInputException;
import io.fleetrisk.model.Names;
import io.fleetrisk.model.RejectedException;
import io.fleetrisk.model.RejectionCause;
import java.io.BufferedInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Walks an ISO 19848 package in XML, a data set at a time. Each part becomes what the JSON form has in its place. */
final class IsoXml {
    private static final Pattern DECLARED =
            Pattern.compile("(?s).{0,3}<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))([\\w-]+).*");
    private static final String TEXT = "#text";

    private final Iso19848 iso;
    private final Source source;
    private final Timestamps times;
    private long charsInPart;

    IsoXml(Iso19848 iso, Source source) {
        this.iso = iso;
        this.source = source;
        times = new Timestamps(source.options().zone(), source.options().dateOrder());
    }

    /** A fault in the syntax or the structure ends the package. The values before it count. */
    void read(BufferedInputStream in) throws IOException {
        in.mark(200);
        Matcher declared = DECLARED.matcher(new String(in.readNBytes(200), ISO_8859_1));
        in.reset();
        Charset encoding =
                declared.matches() && Charset.isSupported(declared.group(1).replaceFirst("^[-_]+", "x"))
                        ? Charset.forName(declared.group(1))
                        : source.options().encoding();
        XMLStreamReader xml = null;
        try {
            xml = Xml.open(new Bounded(TextFiles.decode(in, source.name(), new Decoding(encoding, source.notes()))));
            if (!Xml.nextElement(xml) || !xml.getLocalName().equals("Package")) {
                throw new InvalidInputException(
                        source.name() + ": this XML is not an ISO 19848 Package; save a log as CSV or xlsx");
            }
            readPackage(xml);
            Xml.nextElement(xml);
        } catch (XMLStreamException e) {
            if (e.getNestedException() instanceof IOException fault) {
                throw fault;
            }
            String why = String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", "");
            stop(xml, new RejectedException(RejectionCause.MALFORMED, "not valid XML: " + Names.quote(why), e));
        } catch (RejectedException e) {
            stop(xml, e);
        }
    }

    private void stop(@Nullable XMLStreamReader xml, RejectedException fault) {
        source.sink()
                .accept(new Item.Unreadable(
                        xml == null ? source.at(1) : place(xml),
                        new RejectedException(
                                fault.kind(), fault.reason() + "; nothing was read from here to its end", fault),
                        new byte[0],
                        true));
    }

    private void readPackage(XMLStreamReader xml) throws XMLStreamException {
        JsonNode header = MissingNode.getInstance();
        TimeSeries series = null;
        boolean listed = false;
        while (nextPart(xml)) {
            switch (xml.getLocalName()) {
                case "Header" -> header = tree(xml);
                case "DataChannelList" -> {
                    iso.addList(header, channels(xml), source, times);
                    listed = true;
                }
                case "TimeSeriesData" -> {
                    series = series == null ? iso.series(header, source, times) : series;
                    element(xml, series);
                }
                default -> Xml.skip(xml);
            }
        }
        if (series == null && !listed) {
            throw RejectedException.malformed("the Package holds neither TimeSeriesData nor a DataChannelList");
        }
    }

    private List<Channel> channels(XMLStreamReader xml) throws XMLStreamException {
        List<Channel> channels = new ArrayList<>();
        while (nextPart(xml)) {
            if (xml.getLocalName().equals("DataChannel")) {
                channels.add(iso.channel(tree(xml)));
            } else {
                Xml.skip(xml);
            }
        }
        return channels;
    }

    private void element(XMLStreamReader xml, TimeSeries series) throws XMLStreamException {
        series.begin();
        while (nextPart(xml)) {
            switch (xml.getLocalName()) {
                case "DataConfiguration" -> series.configure(tree(xml));
                case "TabularData" -> table(xml, series);
                case "EventData" -> events(xml, series);
                default -> Xml.skip(xml);
            }
        }
    }

    private void table(XMLStreamReader xml, TimeSeries series) throws XMLStreamException {
        Map<String, String> channels = new LinkedHashMap<>();
        long size = 0;
        while (nextPart(xml)) {
            Place place = place(xml);
            switch (xml.getLocalName()) {
                case "DataChannelID" -> {
                    String number = Xml.attribute(xml, "id");
                    String id = requireNonNullElse(Fields.asName(text(tree(xml)), "DataChannelID"), "");
                    size += id.length() + number.length() + 1;
                    if (id.isEmpty()
                            || channels.put(number.isEmpty() ? String.valueOf(channels.size() + 1) : number.strip(), id)
                                    != null) {
                        throw RejectedException.malformed("a DataChannelID is empty, or has the id of another");
                    }
                    requireSmall(size);
                }
                case "DataSet" -> row(xml, channels, series, place);
                default -> Xml.skip(xml);
            }
        }
    }

    /** A value names its channel by {@code ref}, so a row may leave channels out. Without that, values go by their places. */
    private static void row(XMLStreamReader xml, Map<String, String> channels, TimeSeries series, Place place)
            throws XMLStreamException {
        ObjectNode row = Json.MAPPER.createObjectNode().put("TimeStamp", Xml.attribute(xml, "timeStamp"));
        ArrayNode values = row.putArray("Value");
        ArrayNode qualities = row.putArray("Quality");
        List<String> references = new ArrayList<>();
        while (Xml.nextChild(xml)) {
            if (xml.getLocalName().equals("Value")) {
                references.add(Xml.attribute(xml, "ref").strip());
                qualities.add(Xml.attribute(xml, "quality"));
                values.add(text(tree(xml)));
            } else {
                row.set(xml.getLocalName().equals("TimeStamp") ? "TimeStamp" : "Other", tree(xml));
            }
        }
        if (references.stream().allMatch(String::isEmpty)) {
            series.row(row, List.copyOf(channels.values()), place);
        } else if (channels.keySet().containsAll(references)) {
            series.row(
                    row,
                    references.stream()
                            .map(reference -> requireNonNull(channels.get(reference)))
                            .toList(),
                    place);
        } else {
            series.reject(
                    row.putPOJO("ref", references),
                    place,
                    RejectedException.malformed("a Value's ref names no DataChannelID of its table"));
        }
    }

    private void events(XMLStreamReader xml, TimeSeries series) throws XMLStreamException {
        while (nextPart(xml)) {
            Place place = place(xml);
            if (xml.getLocalName().equals("DataSet")) {
                JsonNode event = tree(xml);
                if (event instanceof ObjectNode fields && fields.path("Value").isObject()) {
                    fields.putIfAbsent(
                            "quality", fields.path("Value").path("quality").deepCopy());
                    fields.set("Value", text(fields.path("Value")));
                }
                series.event(event, place);
            } else {
                Xml.skip(xml);
            }
        }
    }

    /** An element as its text, or as an object of its attributes and children if it has any. */
    private static JsonNode tree(XMLStreamReader xml) throws XMLStreamException {
        ObjectNode fields = Json.MAPPER.createObjectNode();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            fields.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        StringBuilder text = new StringBuilder();
        for (int event = xml.next(); event != XMLStreamReader.END_ELEMENT; event = xml.next()) {
            if (event == XMLStreamReader.START_ELEMENT) {
                fields.set(xml.getLocalName(), tree(xml));
            } else if (event == XMLStreamReader.ENTITY_REFERENCE) {
                throw RejectedException.malformed("entities are not read");
            } else if (event == XMLStreamReader.CHARACTERS || event == XMLStreamReader.CDATA) {
                text.append(xml.getText());
            }
        }
        return fields.isEmpty()
                ? TextNode.valueOf(text.toString().strip())
                : fields.put(TEXT, text.toString().strip());
    }

    private static JsonNode text(JsonNode element) {
        return element.isObject() ? element.path(TEXT) : element;
    }

    private boolean nextPart(XMLStreamReader xml) throws XMLStreamException {
        charsInPart = 0;
        return Xml.nextChild(xml);
    }

    private Place place(XMLStreamReader xml) {
        return source.at(Math.max(1, xml.getLocation().getLineNumber()));
    }

    private static void requireSmall(long chars) {
        if (chars > RewindableInput.CAPACITY) {
            throw new RejectedException(
                    RejectionCause.OVER_LIMIT, "one channel, data set or other part is over the limit of 1 MiB");
        }
    }

    private final class Bounded extends FilterReader {
        Bounded(Reader in) {
            super(in);
        }

        @Override
        public int read(char[] into, int offset, int length) throws IOException {
            requireSmall(charsInPart);
            int count = in.read(into, offset, length);
            charsInPart += Math.max(count, 0);
            return count;
        }
    }
}

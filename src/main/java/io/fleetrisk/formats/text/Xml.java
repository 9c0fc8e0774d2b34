package io.fleetrisk.formats.text;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Reader;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Streams XML with no DTD, and so with no entity that could grow or reach outside the file. */
public final class Xml {
    private static final int DEPTH = 64;

    private Xml() {}

    public static XMLStreamReader open(Reader text) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        factory.setProperty("jdk.xml.maxElementDepth", DEPTH);
        return factory.createXMLStreamReader(text);
    }

    /** A part of an archive that is in memory, and so needs no closing. */
    static XMLStreamReader open(byte[] archive, String part) throws IOException, XMLStreamException {
        ZipFile zip = ZipFile.builder().setByteArray(archive).get();
        return open(TextFiles.decode(zip.getInputStream(zip.getEntry(part)), part, Decoding.inferring(note -> {})));
    }

    /** Moves to the start of the next element at any depth, if there is one. */
    public static boolean nextElement(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT) {
                return true;
            }
        }
        return false;
    }

    /** From an element's start or the end of its last child, moves to its next child, or else to its end. */
    public static boolean nextChild(XMLStreamReader xml) throws XMLStreamException {
        int event = xml.next();
        while (event != XMLStreamReader.START_ELEMENT && event != XMLStreamReader.END_ELEMENT) {
            event = xml.next();
        }
        return event == XMLStreamReader.START_ELEMENT;
    }

    /** Moves from an element's start to its end. */
    public static void skip(XMLStreamReader xml) throws XMLStreamException {
        while (nextChild(xml)) {
            skip(xml);
        }
    }

    /** An attribute of any namespace, which is empty if it is absent. */
    public static String attribute(XMLStreamReader xml, String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}

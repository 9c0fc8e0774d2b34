package io.fleetrisk.formats.events;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.fleetrisk.formats.text.Decoding;
import io.fleetrisk.formats.text.TextFiles;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;

/** Tells an input's format from its first bytes, and waits for no more of them than it needs, since it may be a live pipe. */
final class Sniffer {
    private static final int HEAD = 4_096;
    private static final Pattern UTF_16 = Pattern.compile("(?:fffe|feff).*|(?:(?!00)..00){2}|(?:00(?!00)..){2}");
    /** Any of the first lines will do, since a stream that was joined late starts in the middle of one. */
    private static final Pattern JSON_LINE = Pattern.compile(
            "(?:\\A|\\n)[^\\p{Graph}\\n]*+(?:\\d{13};\\w{1,16};)?(?:\\{\\s*+[\"}]|\\[\\s*+(?:\\{|]|\\z))");

    private static final Pattern CHANNEL_LIST =
            Pattern.compile("(?i)\"DataChannelList(?:ID)?\"\\s*:|<(?:\\w+:)?DataChannelList");
    private static final Pattern XML =
            Pattern.compile("(?:\u00ef\u00bb\u00bf)?\\s*<(?:\\?xml|!--|!DOCTYPE|(?:\\w+:)?Package[\\s>])");

    private Sniffer() {}

    /** The content, inflated, and in UTF-8 if it was in UTF-16, which is how PowerShell saves a command's output. */
    static BufferedInputStream unpacked(InputStream raw, String name) throws IOException {
        BufferedInputStream in = new BufferedInputStream(Gzip.inflated(raw));
        in.mark(4);
        String start = HexFormat.of().formatHex(in.readNBytes(4));
        in.reset();
        if (!UTF_16.matcher(start).matches()) {
            return in;
        }
        return new BufferedInputStream(ReaderInputStream.builder()
                .setReader(TextFiles.decode(in, name, Decoding.inferring(note -> {})))
                .setCharset(UTF_8)
                .get());
    }

    static boolean isJson(BufferedInputStream in) throws IOException {
        in.mark(HEAD);
        StringBuilder head = new StringBuilder();
        boolean found = false;
        while (!found && head.length() < HEAD) {
            int next = in.read();
            if (next < 0) {
                break;
            }
            head.append((char) next);
            found = next == '\n' && JSON_LINE.matcher(head).find();
        }
        in.reset();
        return !head.toString().startsWith("PK\3\4") && JSON_LINE.matcher(head).find();
    }

    static boolean isXml(BufferedInputStream in) throws IOException {
        in.mark(HEAD);
        StringBuilder head = new StringBuilder();
        Matcher start = XML.matcher(head);
        for (int next = in.read(); next >= 0 && head.length() < HEAD - 1; next = in.read()) {
            if (start.reset(head.append((char) next)).lookingAt() || !start.hitEnd()) {
                break;
            }
        }
        in.reset();
        return start.reset(head).lookingAt();
    }

    static boolean isChannelList(InputStream in) throws IOException {
        return CHANNEL_LIST.matcher(new String(in.readNBytes(HEAD), ISO_8859_1)).find();
    }
}

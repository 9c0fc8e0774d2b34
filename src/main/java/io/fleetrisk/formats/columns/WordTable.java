package io.fleetrisk.formats.columns;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.fleetrisk.formats.text.Labels;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One of the tables of words beside this class. */
public final class WordTable {
    public static final WordTable HEADINGS = new WordTable("headings.txt");
    public static final WordTable CELLS = new WordTable("words.txt");

    private static final int LONGEST = 64;

    /**
     * One heading or word.
     *
     * @param group its place among the groups of its line, from 0
     * @param words folded
     */
    record Entry(String language, int group, List<String> words) {}

    private final Map<String, List<Entry>> entries = new HashMap<>();
    private final Map<String, Map<String, Integer>> groups = new HashMap<>();

    private WordTable(String resource) {
        try (InputStream in = requireNonNull(WordTable.class.getResourceAsStream(resource), resource)) {
            new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .forEach(this::add);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void add(String line) {
        String[] fields = line.split(" +", 3);
        String[] parts = fields[2].split(";", -1);
        for (int group = 0; group < parts.length; group++) {
            for (String phrase : parts[group].split(",", -1)) {
                entries.computeIfAbsent(fields[0], key -> new ArrayList<>())
                        .add(new Entry(fields[1], group, Labels.words(phrase)));
                groups.computeIfAbsent(fields[0], key -> new LinkedHashMap<>()).putIfAbsent(Labels.fold(phrase), group);
            }
        }
    }

    List<Entry> entries(String key) {
        return requireNonNull(entries.get(key), key);
    }

    /** The folded phrases of a key, in order. */
    public Set<String> phrases(String key) {
        return requireNonNull(groups.get(key), key).keySet();
    }

    /** The group of the key in which the text stands, or -1. */
    public int group(String key, String text) {
        return text.length() > LONGEST
                ? -1
                : requireNonNull(groups.get(key), key).getOrDefault(Labels.fold(text), -1);
    }

    public boolean has(String key, String text) {
        return group(key, text) >= 0;
    }

    /** Whether the text's first words are one of the key's phrases. */
    public boolean starts(String key, String text) {
        return place(key, Labels.words(text.substring(0, Math.min(text.length(), LONGEST)))) == 0;
    }

    /** Whether one of the key's phrases is among the text's words. */
    public boolean occursIn(String key, String text) {
        return place(key, Labels.words(text)) >= 0;
    }

    /** Where one of the key's phrases first stands among folded words, or -1. */
    int place(String key, List<String> words) {
        return entries(key).stream()
                .mapToInt(entry -> Collections.indexOfSubList(words, entry.words()))
                .filter(place -> place >= 0)
                .min()
                .orElse(-1);
    }
}

package io.fleetrisk;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists what a program can use of the stable types. Run with a release's jar, it prints what that release must be held to. */
final class StableTypes {
    private static final List<String> OFFERED = List.of(
            "risk.OfflineVessel",
            "formats.model.AssessmentFiles",
            "methods.Methods",
            "model.RejectedException",
            "avro.Acknowledgement",
            "avro.Alert",
            "avro.Condition",
            "avro.FleetPriorities",
            "avro.FleetWindow",
            "avro.Judgement",
            "avro.Ranking",
            "avro.Rejection");
    private static final Pattern OURS = Pattern.compile("io\\.fleetrisk\\.[\\w.$]*\\w");

    private StableTypes() {}

    /** A line for each of the offered types and of those in their signatures, and under it an indented one for each member. */
    static Map<String, Set<String>> members() throws ClassNotFoundException {
        Map<String, Set<String>> members = new TreeMap<>();
        Deque<String> due = new ArrayDeque<>(
                OFFERED.stream().map(name -> "io.fleetrisk." + name).toList());
        while (!due.isEmpty()) {
            String name = due.pop();
            if (!members.containsKey(name)) {
                Class<?> type = Class.forName(name);
                members.put(name, of(type));
                members.get(name)
                        .forEach(member -> OURS.matcher(member).results().forEach(found -> due.add(found.group())));
                Stream.of(type.getClasses())
                        .map(Class::getName)
                        .filter(OURS.asMatchPredicate())
                        .forEach(due::add);
            }
        }
        return members;
    }

    private static Set<String> of(Class<?> type) {
        Set<String> members = new TreeSet<>();
        if (Modifier.isPublic(type.getModifiers())) {
            members.add("public");
        }
        Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> !parent.equals(Object.class))
                .forEach(parent -> members.add("is " + parent.getTypeName()));
        for (Field field : type.getDeclaredFields()) {
            add(members, field.getModifiers(), field.getGenericType().getTypeName() + " " + field.getName());
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            add(members, constructor.getModifiers(), "new" + parameters(constructor));
        }
        for (Method method : type.getDeclaredMethods()) {
            if (!method.isBridge() && !Set.of("equals", "hashCode", "toString").contains(method.getName())) {
                add(
                        members,
                        method.getModifiers(),
                        method.getGenericReturnType().getTypeName() + " " + method.getName() + parameters(method));
            }
        }
        return members;
    }

    private static void add(Set<String> members, int modifiers, String signature) {
        if (Modifier.isPublic(modifiers)) {
            members.add((Modifier.isStatic(modifiers) ? "static " : "")
                    + (Modifier.isAbstract(modifiers) ? "abstract " : "")
                    + signature.replaceAll("java\\.(lang|util)\\.", ""));
        }
    }

    private static String parameters(Executable executable) {
        return Stream.of(executable.getGenericParameterTypes())
                .map(type -> type.getTypeName())
                .collect(Collectors.joining(", ", "(", ")"));
    }

    public static void main(String[] args) throws ClassNotFoundException {
        members()
                .forEach((type, members) -> System.out.println(
                        type + members.stream().map(member -> "\n  " + member).collect(Collectors.joining())));
    }
}

package org.onefold.engine;

import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.internal.Internal;

/** A set of types, and the signatures through which an application can use them. */
record PublicApi(List<Class<?>> types) {
    private static final Pattern TYPE_NAME = Pattern.compile("\\b(?:[a-z]\\w*\\.)+[A-Z][\\w$]*");
    private static final Set<String> OF_EVERY_VALUE = Set.of("equals", "hashCode", "toString");

    /** All that is public in a directory of classes, and is neither under {@code internal} nor marked so. */
    static PublicApi in(Path classes) throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        try (Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.toList()) {
                String name = classes.relativize(file).toString().replace('/', '.');
                if (name.endsWith(".class") && !name.contains(".internal.")) {
                    types.add(Class.forName(name.substring(0, name.lastIndexOf('.'))));
                }
            }
        }
        types.removeIf(type -> !isKept(type));
        types.sort((one, other) -> one.getName().compareTo(other.getName()));
        return new PublicApi(types);
    }

    private static boolean isKept(Class<?> type) {
        return type == null || (isKept(type, type.getModifiers()) && isKept(type.getEnclosingClass()));
    }

    private static boolean isKept(AnnotatedElement element, int modifiers) {
        return (modifiers & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                && !element.isAnnotationPresent(Internal.class);
    }

    /** Lists each type by its full name, followed by its members with simple type names. */
    List<String> listing() {
        return types.stream()
                .flatMap(type -> Stream.concat(
                        Stream.of(head(type).replace("public ", "")),
                        members(type)
                                .map(member -> "    "
                                        + member.replaceAll("(public|synchronized) ", "")
                                                .replace(" " + type.getName() + ".", " ")
                                                .replaceAll("\\b(?:[a-z]\\w*\\.)+(?=[A-Z])", ""))
                                .sorted()))
                .toList();
    }

    /** The types that its signatures name, other than its own and the JDK's. */
    Set<String> leaks() {
        return types.stream()
                .flatMap(type -> Stream.concat(Stream.of(head(type)), members(type)))
                .flatMap(signature -> TYPE_NAME.matcher(signature).results().map(MatchResult::group))
                .filter(name -> !name.startsWith("java.")
                        && types.stream().noneMatch(type -> type.getName().equals(name)))
                .collect(Collectors.toSet());
    }

    private static String head(Class<?> type) {
        return type.toGenericString()
                + Stream.concat(
                                Stream.ofNullable(type.getGenericSuperclass()),
                                Arrays.stream(type.getGenericInterfaces()))
                        .map(Type::getTypeName)
                        .filter(name -> !name.matches("java\\.lang\\.(Object|Record|Enum<.*)"))
                        .map(name -> " : " + name)
                        .collect(Collectors.joining());
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> !member.isSynthetic() && !OF_EVERY_VALUE.contains(member.getName()))
                .filter(member -> isKept((AnnotatedElement) member, member.getModifiers()))
                .map(member -> member instanceof Executable code
                        ? code.toGenericString() + nullness(code)
                        : ((Field) member).toGenericString());
    }

    private static String nullness(Executable code) {
        AnnotatedType[] parameters = code.getAnnotatedParameterTypes();
        return IntStream.range(0, parameters.length)
                        .filter(index -> parameters[index].isAnnotationPresent(Nullable.class))
                        .mapToObj(index -> ", takes null as argument " + (index + 1))
                        .collect(Collectors.joining())
                + (code instanceof Method && code.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)
                        ? ", may return null"
                        : "");
    }
}

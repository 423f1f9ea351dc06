package org.onefold.server.cli;

import java.util.function.Function;
import picocli.CommandLine;

/** Reads a flag's value, and reports an {@link IllegalArgumentException} as wrong usage, in its own words. */
class TextConverter<T> implements CommandLine.ITypeConverter<T> {
    private final Function<String, T> parse;

    TextConverter(Function<String, T> parse) {
        this.parse = parse;
    }

    @Override
    public final T convert(String text) {
        try {
            return parse.apply(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }
}

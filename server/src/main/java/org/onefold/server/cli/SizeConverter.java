package org.onefold.server.cli;

import org.onefold.server.text.ByteSizes;
import picocli.CommandLine;

/** Reads a flag's size. */
final class SizeConverter implements CommandLine.ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
        try {
            return ByteSizes.parse(text);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(e.getMessage());
        }
    }
}

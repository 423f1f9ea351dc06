package org.onefold.server.cli;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.function.Function;
import org.onefold.engine.segment.SegmentSize;
import org.onefold.s3.model.BucketName;
import org.onefold.server.text.Units;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Converts the text of flags and arguments to values. An invalid value is reported as a usage error. */
final class Converters {
    private Converters() {}

    /** Parses the URL of a server's port. The scheme defaults to http, and trailing slashes are ignored. */
    static URI parseUrl(CommandLine command, String given, String example) {
        String text = given.strip().replaceFirst("/+$", "");
        try {
            var uri = new URI(text.contains("://") ? text : "http://" + text);
            if (uri.getHost() != null
                    && uri.getRawUserInfo() == null
                    && uri.getPort() <= ServeCommand.MAX_PORT
                    && uri.getScheme().matches("https?")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Reported below, with the same message as any other invalid address.
        }
        throw new ParameterException(
                command, "'" + text.replaceFirst("[^/]*@", "") + "' is not an address such as " + example);
    }

    /** Adapts a parser to picocli. The message of an {@link IllegalArgumentException} becomes the usage error. */
    static class TextConverter<T> implements CommandLine.ITypeConverter<T> {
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

    /** Reads a size such as {@code 64K}. */
    static final class SizeConverter extends TextConverter<Long> {
        SizeConverter() {
            super(Units::parseSize);
        }
    }

    /** Reads {@code --segment-size}. */
    static final class SegmentSizeConverter extends TextConverter<Integer> {
        SegmentSizeConverter() {
            super(SegmentSizeConverter::parse);
        }

        private static int parse(String text) {
            long bytes = Units.parseSize(text);
            if (bytes < SegmentSize.MIN_MEAN_BYTES || bytes > SegmentSize.MAX_MEAN_BYTES) {
                throw new IllegalArgumentException("it is 4 KiB to 1 MiB, not " + Units.formatSize(bytes));
            }
            return (int) bytes;
        }
    }

    /** Reads a bucket's name, with or without {@code s3://}. */
    static final class BucketNameConverter implements CommandLine.ITypeConverter<String> {
        @Override
        public String convert(String argument) {
            String name = argument.replaceAll("(?i)^s3://|/$", "");
            if (!BucketName.isValid(name)) {
                throw new CommandLine.TypeConversionException("'" + argument + "' is not a bucket's name");
            }
            return name;
        }
    }
}

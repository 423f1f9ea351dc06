package org.onefold.server.cli;

import org.onefold.s3.model.BucketName;
import picocli.CommandLine;

/** Reads a bucket's name, with or without {@code s3://}. */
final class BucketArgument implements CommandLine.ITypeConverter<String> {
    @Override
    public String convert(String argument) {
        String name = argument.replaceAll("(?i)^s3://|/$", "");
        if (!BucketName.isValid(name)) {
            throw new CommandLine.TypeConversionException("'" + argument + "' is not a bucket's name");
        }
        return name;
    }
}

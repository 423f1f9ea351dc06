package org.onefold.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a request's query parameters. One that is malformed is refused with 400. */
final class QueryParameters {
    private QueryParameters() {}

    /** Refuses other parameters than these: a misspelled {@code dryRun} or {@code versionId} must not count as none. */
    static void rejectUnknown(Iterable<String> given, String... known) {
        for (String name : given) {
            if (!List.of(known).contains(name)) {
                throw new BadRequestResponse("the parameter " + name + " is none of " + List.of(known));
            }
        }
    }

    /** False if it is absent, and true if it has no value. */
    static boolean flag(Context context, String name) {
        return switch (requireNonNullElse(context.queryParam(name), "false").toLowerCase(Locale.ROOT)) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw new BadRequestResponse(name + " is true or false");
        };
    }

    static Optional<Long> number(Context context, String name, int maxDigits) {
        String text = context.queryParam(name);
        if (text != null && !text.matches("\\d{1," + maxDigits + "}")) {
            throw new BadRequestResponse(name + " must be a whole number, 0 or more");
        }
        return Optional.ofNullable(text).map(Long::parseLong);
    }
}

package org.onefold.server.admin;

import static java.util.Objects.requireNonNullElse;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads a request's query parameters. A malformed parameter is rejected with 400. */
final class QueryParameters {
    private QueryParameters() {}

    /** Rejects unknown parameters, so that a misspelled {@code dryRun} or {@code versionId} is not silently ignored. */
    static void rejectUnknown(Iterable<String> given, String... known) {
        for (String name : given) {
            if (!List.of(known).contains(name)) {
                throw new BadRequestResponse("unknown parameter " + name + "; this route accepts " + List.of(known));
            }
        }
    }

    /** Reads a boolean parameter: false if it is absent, and true if it is present without a value. */
    static boolean flag(Context context, String name) {
        return switch (requireNonNullElse(context.queryParam(name), "false").toLowerCase(Locale.ROOT)) {
            case "true", "" -> true;
            case "false" -> false;
            default -> throw new BadRequestResponse(name + " must be true or false");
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

package org.onefold.s3.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.auth.Authenticator;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.http.S3Request;

/** Jazzer's target for signatures. The input's first line is a path with its query, and the others are headers. */
public final class AuthorizationFuzz {
    private static final Authenticator AUTHENTICATOR = new Authenticator(
            id -> Optional.of(new AccessKey(id, "a secret that no input knows", "owner")),
            Clock.fixed(Instant.parse("2026-01-01T00:00:00Z"), ZoneOffset.UTC));

    private AuthorizationFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    /** Whether the input gets as far as the comparison of signatures. */
    static boolean accepts(byte[] input) {
        List<String> lines = List.of(new String(input, ISO_8859_1).split("\n", -1));
        Map<String, List<String>> headers = new HashMap<>();
        lines.stream()
                .skip(1)
                .map(line -> line.split(": ", 2))
                .filter(fields -> fields.length == 2)
                .forEach(
                        fields -> headers.computeIfAbsent(fields[0].toLowerCase(Locale.ROOT), name -> new ArrayList<>())
                                .add(fields[1]));
        String[] target = lines.get(0).split("\\?", 2);
        try {
            var request =
                    new S3Request("GET", target[0], target.length == 1 ? null : target[1], headers, List.of("s3.test"));
            if (AUTHENTICATOR.authenticate(request).key() != null) {
                throw new AssertionError("a request is taken as signed without the secret");
            }
            return false;
        } catch (S3Exception e) {
            return e.error() == S3Error.SIGNATURE_DOES_NOT_MATCH;
        }
    }
}

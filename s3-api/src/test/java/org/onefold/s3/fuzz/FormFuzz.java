package org.onefold.s3.fuzz;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.form.Form;
import org.onefold.s3.form.FormPolicy;

/** Jazzer's target for POST forms. The input is read as a form, and as the policy of one. */
public final class FormFuzz {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    private FormFuzz() {}

    public static void fuzzerTestOneInput(byte[] input) {
        accepts(input);
    }

    static boolean accepts(byte[] input) {
        var withPolicy = new Form(
                Map.of("key", "k", "policy", Base64.getEncoder().encodeToString(input)), InputStream.nullInputStream());
        return Collections.frequency(
                        List.of(
                                passes(() -> Form.read(new ByteArrayInputStream(input), "b")),
                                passes(() -> withPolicy)),
                        true)
                > 0;
    }

    private static boolean passes(Callable<Form> reading) {
        try {
            Form form = reading.call();
            FormPolicy.check(form, "bucket", NOW);
            form.file().transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (S3Exception e) {
            return false;
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}

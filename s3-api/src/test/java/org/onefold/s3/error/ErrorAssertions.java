package org.onefold.s3.error;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

/** Assertions on S3 errors. */
public final class ErrorAssertions {
    private ErrorAssertions() {}

    public static void assertRefused(S3Error expected, org.assertj.core.api.ThrowableAssert.ThrowingCallable call) {
        assertThatThrownBy(call)
                .isInstanceOfSatisfying(
                        S3Exception.class,
                        exception -> assertThat(exception.error())
                                .as(exception.getMessage())
                                .isEqualTo(expected));
    }
}

package org.onefold.s3.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.onefold.s3.error.ErrorAssertions.assertRefused;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.s3.error.S3Error;

class PercentCodingTest {
    @Test
    void allButUnreservedCharactersAreEscaped() {
        assertThat(PercentCoding.encode("aZ0-._~ +*/é")).isEqualTo("aZ0-._~%20%2B%2A%2F%C3%A9");
        assertThat(PercentCoding.encodePath("a/%")).isEqualTo("a/%25");
    }

    @Test
    void aPlusIsASpaceOnlyInAQuery() {
        assertThat(PercentCoding.decodePath("a+b%2b%252F")).isEqualTo("a+b+%2F");
        assertThat(PercentCoding.decodeQuery("a+b%2B")).isEqualTo("a b+");
    }

    @Test
    void everyCharacterSurvivesARoundTrip() {
        int[] all = IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(point -> Character.getType(point) != Character.SURROGATE)
                .toArray();
        String text = new String(all, 0, all.length);
        assertThat(PercentCoding.decodeQuery(PercentCoding.encode(text))
                        .codePoints()
                        .toArray())
                .isEqualTo(all);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%", "%4", "%4g", "%é0", "%C3", "%C0%AF", "%ED%A0%80"})
    void badEscapesAndBadUtf8AreRefused(String encoded) {
        assertRefused(S3Error.INVALID_URI, () -> PercentCoding.decodePath(encoded));
    }
}

package org.onefold.s3.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderValuesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "Sun, 06 Nov 1994 08:49:37 GMT",
                "Sun, 6 Nov 1994 09:49:37 +0100",
                "Sunday, 06-Nov-94 08:49:37 GMT",
                "Sun Nov  6 08:49:37 1994",
                "1994-11-06T08:49:37Z"
            })
    void everyFormOfATimeIsRead(String text) {
        assertThat(HeaderValues.parseTime(text)).isEqualTo(Instant.parse("1994-11-06T08:49:37Z"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "0",
                "yesterday",
                "Sun, 99 Nov 1994 08:49:37 GMT",
                "31 Feb 1994 99:99:99",
                "+999999999-12-31T23:59:59-18:00"
            })
    void aMalformedTimeParsesToNull(String text) {
        assertThat(HeaderValues.parseTime(text)).isNull();
    }
}

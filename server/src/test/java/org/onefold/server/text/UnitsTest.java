package org.onefold.server.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0",
        "4096, 4096",
        "12B, 12",
        "64K, 65536",
        "64kb, 65536",
        "' 1 MiB ', 1048576",
        "5G, 5368709120",
        "8191P, 9222246136947933184"
    })
    void readsEverySpellingAsBinary(String text, long bytes) {
        assertThat(Units.parseSize(text)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "K", "-1", "1.5M", "1,024", "64X", "1iB", "8192P", "9999999999999999999"})
    void rejectsAmbiguousSizes(String text) {
        assertThatThrownBy(() -> Units.parseSize(text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("'" + text + "' is not a size");
    }

    @ParameterizedTest
    @CsvSource({"0, 0 B", "1023, 1023 B", "1024, 1.0 KiB", "1572864, 1.5 MiB", "9223372036854775807, 8192.0 PiB"})
    void writesTheLargestUnitThatFits(long bytes, String text) {
        assertThat(Units.formatSize(bytes)).isEqualTo(text);
    }
}

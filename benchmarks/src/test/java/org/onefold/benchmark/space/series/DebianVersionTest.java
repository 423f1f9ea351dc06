package org.onefold.benchmark.space.series;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DebianVersionTest {
    @ParameterizedTest
    @CsvSource({
        "6.1.99-1, 6.1.100-1",
        "6.1.192-2, 6.1.192-10",
        "6.1.192-3, 6.1.194-1",
        "6.1.5-1~bpo11+1, 6.1.5-1",
        "6.1.5-1, 6.1.5-1+deb12u1",
        "1.0~rc1, 1.0",
        "1.0, 1.0a",
        "1.0a, 1.0+",
        "1.0-9, 1.0.1-1",
        "9.6, 15",
        "9.9, 1:0.1"
    })
    void ordersAsDpkgDoes(String older, String newer) {
        assertThat(new DebianVersion(older)).isLessThan(new DebianVersion(newer));
        assertThat(new DebianVersion(newer)).isGreaterThan(new DebianVersion(older));
    }

    @Test
    void treatsMissingPartsAsZero() {
        assertThat(new DebianVersion("0:1.01-0")).isEqualByComparingTo(new DebianVersion("1.1"));
    }
}

package org.onefold.benchmark.space.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class DebianPackageTest {
    private static final List<DebianPackage> OFFERED = DebianPackage.parseMadison("""
            linux | 6.1.200-1 | file:/archive bookworm/main Sources
            linux | 6.1.100-2 | file:/archive bookworm/main amd64 Packages
            linux | 6.1.100-1 | file:/archive bookworm/main amd64 Packages
            linux |  6.1.99-1 | file:/archive bookworm/main amd64 Packages
            linux |  6.1.99-1 | file:/archive bookworm-security/main amd64 Packages
            linux |   6.1.8-1 | file:/archive bookworm/main amd64 Packages
            """);

    @Test
    void picksTheNewestOfEachReleaseOldestFirst() throws IOException {
        assertThat(DebianPackage.newest(OFFERED, 2, offered -> offered.version().upstream()))
                .map(DebianPackage::toString)
                .containsExactly("linux=6.1.99-1", "linux=6.1.100-2");
    }

    @Test
    void takesFewerIfThereAreNoMore() throws IOException {
        assertThat(DebianPackage.newest(OFFERED, 9, offered -> offered.version().upstream()))
                .hasSize(3);
    }

    @Test
    void saysWhenTooFewAreOnOffer() {
        assertThatThrownBy(() -> DebianPackage.newest(OFFERED, 2, DebianPackage::name))
                .hasMessageContaining("needs 2 releases, but apt offers 1");
    }
}

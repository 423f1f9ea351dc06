package org.onefold.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class DamagedCatalogTest extends StoreFixture {
    /** A changed byte in a key makes its entry look absent, and an absent sequence starts at 1. */
    @Test
    void losingTheSequenceNeverGivesASegmentNumberNewBytes() throws IOException {
        byte[] content = Samples.random(1, 500);
        Manifest manifest = put(content);
        closeEngine();
        String file = Files.readString(catalogFile(), ISO_8859_1);
        Files.writeString(catalogFile(), file.replace("segments", "segmentz"), ISO_8859_1);

        Throwable outcome = catchThrowable(() -> put(Samples.random(2, 500)));

        assertContent(manifest, content);
        assertThat(outcome).hasMessageContaining("is damaged").hasMessageContaining("onefold repair");
    }
}

package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A manifest is only a value, and outlives the upload or the reference that kept its data. */
class UnpinnedManifestTest extends StoreFixture {
    private final byte[] content = Samples.random(1, 50_000);

    @Test
    void aManifestOfAClosedUploadIsRefused() {
        Manifest manifest;
        try (Upload upload = engine().upload(Domain.DEFAULT, content.length)) {
            upload.write(content);
            manifest = upload.finish();
        }

        assertRefused(manifest);
    }

    @Test
    void aManifestWithoutReferencesIsRefused() {
        Manifest manifest = put(content);
        release(ALICE, manifest);

        assertRefused(manifest);
    }

    @Test
    void aSliceOfAClosedContentIsRefused() {
        Manifest slice;
        try (Content whole = open(put(content))) {
            slice = whole.slice(10, 20_000);
        }

        assertRefused(slice);
    }

    @Test
    void aManifestThatAnotherAccountRefersToIsAccepted() {
        Manifest manifest = refer(BOB, put(content));
        release(ALICE, manifest);
        reclaim();

        assertContent(manifest, content);
    }

    private void assertRefused(Manifest manifest) {
        assertThatThrownBy(() -> refer(BOB, manifest)).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> join(BOB, List.of(manifest, manifest))).isInstanceOf(IllegalStateException.class);
    }
}

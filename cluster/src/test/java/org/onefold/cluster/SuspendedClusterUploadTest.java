package org.onefold.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.Manifest;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.SuspendedUploadTest;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;

class SuspendedClusterUploadTest extends LocalCluster {
    @Test
    @Timeout(120)
    void pausesDoNotChangeTheGroupsAndHoldNoMemory() {
        // The memory budget is smaller than one group.
        settings = options -> options.memoryBytes(4 << 20);
        Engine engine = start(2).get(0);
        byte[] content = Samples.random(1, 18 << 20);
        try (Upload stalled = engine.clientUpload(WriteOptions.shared(Domain.DEFAULT), Long.MAX_VALUE);
                Upload slow = engine.clientUpload(WriteOptions.shared(Domain.DEFAULT), content.length);
                Upload quick = engine.clientUpload(WriteOptions.shared(Domain.DEFAULT), content.length)) {
            stalled.write(content, 0, 1 << 20);
            stalled.suspend();

            Manifest manifest = SuspendedUploadTest.writeWithPauses(slow, content, 500_000);
            // The next upload is routed by votes, which count only once they are committed.
            engine.commit(transaction -> NamedContents.set(transaction, "slow", manifest));
            quick.write(content);

            assertThat(quick.finish()).isEqualTo(manifest);
            assertThat(quick.addedBytes()).isZero();
        }
    }
}

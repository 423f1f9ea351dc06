package org.onefold.it.failure;

import org.junit.jupiter.api.BeforeEach;
import org.onefold.it.rig.Generated;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.ServerProcess;

/** Gives each test the same store, emptied, on a server whose jobs run only on request. */
abstract class JobServer {
    static final byte[] BYTES = Generated.bytes(1, 4 << 20);
    static final StoreCommands STORE = StoreCommands.in(Scratch.directory());
    static final ServerProcess SERVER = STORE.serve();
    static final TestBucket BUCKET = TestBucket.on(SERVER).create();
    static final JobClient JOBS = new JobClient(SERVER);

    @BeforeEach
    void empty() {
        // A run that a failed test left behind would hold up all others.
        SERVER.admin()
                .json("/api/v1/jobs")
                .forEach(run -> JOBS.send("DELETE", run.get("id").asText(), 200));
        BUCKET.keys().forEach(BUCKET::delete);
        JOBS.reclaim();
    }
}

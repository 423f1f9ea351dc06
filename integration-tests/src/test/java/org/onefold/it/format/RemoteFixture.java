package org.onefold.it.format;

import java.nio.file.Path;
import java.util.Locale;

/**
 * A committed gateway or cluster store of format 1. Its zip file has the bucket's objects under {@code bucket/}, and
 * either a gateway's data directory under {@code data/} or a cluster's database in {@code catalog.sql}.
 */
enum RemoteFixture {
    GATEWAY(false, Fixture.PLAIN),
    GATEWAY_ENCRYPTED(false, Fixture.ENCRYPTED),
    CLUSTER(true, Fixture.PLAIN),
    CLUSTER_ENCRYPTED(true, Fixture.ENCRYPTED);

    final boolean cluster;

    /** The local fixture that has the same contents and master key. */
    final Fixture local;

    RemoteFixture(boolean cluster, Fixture local) {
        this.cluster = cluster;
        this.local = local;
    }

    Path zip() {
        return file(".zip");
    }

    Path recorded() {
        return file(".txt");
    }

    private Path file(String extension) {
        return Fixture.DIRECTORY.resolve(name().toLowerCase(Locale.ROOT).replace('_', '-') + extension);
    }
}

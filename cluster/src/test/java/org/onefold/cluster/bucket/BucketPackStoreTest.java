package org.onefold.cluster.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.onefold.cluster.rig.Ceph;
import org.onefold.cluster.rig.FaultyTcpProxy;
import org.onefold.engine.Samples;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.UnavailableException;
import org.onefold.engine.internal.base.disk.AppendableFile;
import org.onefold.engine.internal.base.disk.Disk;
import org.onefold.engine.internal.base.pack.PackStore;
import org.onefold.engine.internal.base.pack.PackStoreContract;
import software.amazon.awssdk.services.s3.model.S3Object;

class BucketPackStoreTest extends PackStoreContract {
    private final Ceph ceph = Ceph.shared();
    private final String name = ceph.newBucket();
    private final FaultyTcpProxy relay = new FaultyTcpProxy(ceph.endpoint().getPort());
    private final List<BucketConnection> nodes = new ArrayList<>();

    @TempDir
    Path scratch;

    /** Each call opens the bucket as another node, with a cache of four blocks. */
    @Override
    protected PackStore open() {
        var address = BucketAddress.parse(
                "http://127.0.0.1:" + relay.port() + "/" + name, "us-east-1", Ceph.ACCESS_KEY, Ceph.SECRET_KEY);
        BucketConnection bucket =
                BucketConnection.shared(address, scratch.resolve("node" + nodes.size()), 4L * BlockCache.BLOCK_BYTES);
        nodes.add(bucket);
        return bucket.packs("packs");
    }

    @AfterEach
    void disconnect() {
        nodes.forEach(BucketConnection::close);
        relay.close();
    }

    @Test
    void anotherNodeReadsEverySyncWhileSmallFragmentsAreMerged() {
        byte[] bytes = Samples.random(1, 150_000);
        try (PackStore writer = open();
                PackStore reader = open();
                AppendableFile pack = writer.create(1)) {
            for (int end = 1000; end <= bytes.length; end += 1000) {
                pack.append(Arrays.copyOfRange(bytes, end - 1000, end));
                pack.sync();
                if (end % 7000 == 0) {
                    assertThat(reader.read(1, 0, end)).isEqualTo(Arrays.copyOf(bytes, end));
                }
            }
            pack.close();
            nodes.forEach(BucketConnection::finishDeletes);

            assertThat(ceph.objects(name, "")).extracting(S3Object::size).containsExactly(150_000L);
            assertThat(reader.read(1, 0, bytes.length)).isEqualTo(bytes);
        }
    }

    @Test
    void largePacksArriveWholeAndAreReadAheadThroughASmallCache() {
        byte[] bytes = Samples.random(1, BucketRequests.MAX_BODY_BYTES + 70_000);
        try (PackStore writer = open();
                PackStore reader = open()) {
            try (AppendableFile pack = writer.create(1)) {
                pack.append(bytes);
                pack.sync();
            }
            writer.put(2, out -> out.append(bytes));

            for (long pack = 1; pack <= 2; pack++) {
                for (int at = 0; at < bytes.length; at += 100_001) {
                    int end = Math.min(bytes.length, at + 100_001);
                    assertThat(Arrays.mismatch(reader.read(pack, at, end - at), Arrays.copyOfRange(bytes, at, end)))
                            .isEqualTo(-1);
                }
            }
            assertThat(Disk.local().size(scratch)).isLessThanOrEqualTo(4L * BlockCache.BLOCK_BYTES);
        }
    }

    @Test
    void anOutageIsNeitherDamageNorAnEmptyStoreAndLosesNothing() {
        try (PackStore packs = open();
                AppendableFile pack = packs.create(2)) {
            packs.put(1, out -> out.append(new byte[] {9}));
            pack.append(new byte[] {1, 2});

            relay.goOffline();
            for (Runnable call : List.<Runnable>of(
                    pack::sync,
                    () -> pack.append(new byte[1]),
                    packs::list,
                    () -> packs.read(1, 0, 1),
                    () -> packs.delete(1))) {
                assertThatThrownBy(call::run).isInstanceOf(UnavailableException.class);
            }
            relay.goOnline();
            pack.append(new byte[] {3});
            pack.sync();

            assertThat(open().read(2, 0, 3)).containsExactly(1, 2, 3);
            assertThat(packs.read(1, 0, 1)).containsExactly(9);
        }
    }

    @Test
    void anUnacknowledgedSyncCanBeTruncated() {
        try (PackStore packs = open();
                AppendableFile pack = packs.create(1)) {
            pack.append(new byte[] {1, 2});
            pack.sync();
            pack.append(new byte[] {3, 4});
            relay.cutAt("PUT /", FaultyTcpProxy.Loss.RESPONSE, relay::goOffline);
            assertThatThrownBy(pack::sync).isInstanceOf(UnavailableException.class);
            relay.goOnline();
            assertThat(open().list()).isEqualTo(Map.of(1L, 4L));

            pack.truncate(2);
            pack.sync();
            assertThat(open().list()).isEqualTo(Map.of(1L, 2L));

            pack.truncate(1);
            pack.append(new byte[] {5});
            pack.sync();
            assertThat(open().read(1, 0, 2)).containsExactly(1, 5);
        }
    }

    @Test
    void aLostFragmentIsDamageButALostBucketIsNot() {
        try (PackStore packs = open();
                PackStore reader = open();
                AppendableFile pack = packs.create(1)) {
            for (byte value = 0; value < 2; value++) {
                pack.append(new byte[] {value});
                pack.sync();
            }
            Runnable deleteFirst = () -> ceph.s3()
                    .deleteObject(delete -> delete.bucket(name)
                            .key(ceph.objects(name, "").get(0).key()));

            deleteFirst.run();
            assertThatThrownBy(() -> reader.read(1, 0, 1)).isInstanceOf(DamagedException.class);
            assertThat(reader.read(1, 1, 1)).containsExactly(1);

            deleteFirst.run();
            ceph.s3().deleteBucket(delete -> delete.bucket(name));
            reader.invalidateCaches();
            assertThatThrownBy(() -> reader.read(1, 1, 1))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("NoSuchBucket");
        }
    }

    @Test
    void localDiskCorruptionReachesNeitherTheBucketNorAReader() throws IOException {
        byte[] bytes = Samples.random(1, 1000);
        try (PackStore packs = open();
                PackStore reader = open()) {
            try (AppendableFile pack = packs.create(1)) {
                for (int i = 0; i < 2; i++) {
                    pack.append(bytes);
                    pack.sync();
                }
                reader.read(1, 0, 2000);
                try (Stream<Path> files = Files.walk(scratch)) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        Files.write(file, new byte[(int) Files.size(file)]);
                    }
                }
            }

            assertThat(reader.read(1, 1000, 1000)).isEqualTo(bytes);
            assertThat(packs.read(1, 0, 1000)).isEqualTo(bytes);
        }
    }
}

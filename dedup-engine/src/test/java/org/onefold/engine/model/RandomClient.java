package org.onefold.engine.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.onefold.engine.Content;
import org.onefold.engine.Domain;
import org.onefold.engine.Engine;
import org.onefold.engine.Manifest;
import org.onefold.engine.NamedContents;
import org.onefold.engine.RewrittenContent;
import org.onefold.engine.Samples;
import org.onefold.engine.Upload;
import org.onefold.engine.WriteOptions;
import org.onefold.engine.job.Progress;

/** Runs one thread's random operations on a store. A paused operation keeps its upload or content open meanwhile. */
final class RandomClient {
    private static final int NAMES = 5;
    private static final int MAX_PAUSED = 2;
    private static final int MAX_JOINED_BYTES = 300_000;

    private final Engine engine;
    private final Model model;
    private final ContentGenerator contents;
    private final Random random;
    private final List<Runnable> paused = new ArrayList<>();

    RandomClient(Engine engine, Model model, ContentGenerator contents, Random random) {
        this.engine = engine;
        this.model = model;
        this.contents = contents;
        this.random = random;
    }

    void run(int steps, Duration between) {
        for (int step = 0; step < steps; step++) {
            LockSupport.parkNanos(between.toNanos());
            switch (random.nextInt(16)) {
                case 0, 1, 2 -> upload(name());
                case 3 -> upload(part());
                case 13 -> optimize();
                case 4 -> join(List.of(part(), part(), name()), true);
                case 5 -> join(List.of(name(), name()), false);
                case 6, 7 -> copy();
                case 8, 9 -> open();
                case 10, 11, 12 -> remove();
                default -> resumeOne();
            }
            if (paused.size() > MAX_PAUSED) {
                resumeOne();
            }
        }
        while (!paused.isEmpty()) {
            resumeOne();
        }
    }

    private void upload(String name) {
        byte[] bytes = contents.next(random);
        Upload upload = engine.upload(writeOptions(), bytes.length);
        int pause = random.nextInt(bytes.length + 1);
        upload.write(bytes, 0, pause);
        nowOrLater(() -> {
            if (random.nextInt(8) == 0) {
                upload.close();
                return;
            }
            upload.write(bytes, pause, bytes.length - pause);
            Manifest manifest = upload.finish();
            nowOrLater(() -> {
                try (upload) {
                    if (random.nextInt(8) > 0) {
                        publish(name, manifest, bytes);
                    }
                }
            });
        });
    }

    private WriteOptions writeOptions() {
        return switch (random.nextInt(8)) {
            case 0 -> WriteOptions.RAW;
            case 1 -> WriteOptions.UNSHARED;
            default -> WriteOptions.shared(new Domain(random.nextInt(8) / 7));
        };
    }

    /** Rewrites a range with deduplication, and points the name at the result unless it has changed meanwhile. */
    private void optimize() {
        String name = name();
        engine.read(snapshot -> Optional.ofNullable(model.find(snapshot.catalog(), name))
                        .map(stored -> Map.entry(snapshot.open(stored.manifest()), stored.bytes())))
                .ifPresent(open -> nowOrLater(() -> {
                    Content content = open.getKey();
                    int from = random.nextInt(2) * random.nextInt(open.getValue().length + 1);
                    int length = random.nextInt(open.getValue().length - from + 1);
                    RewrittenContent rewritten =
                            engine.upkeep().deduplicate(content, Domain.DEFAULT, from, length, Progress.UNWATCHED);
                    nowOrLater(() -> {
                        try (content;
                                rewritten) {
                            engine.commit(transaction ->
                                    content.manifest().equals(NamedContents.find(transaction.catalog(), name))
                                            && NamedContents.set(transaction, name, rewritten.manifest()));
                        }
                    });
                }));
    }

    /** Opens a content, and later reads it or copies a range of it. */
    private void open() {
        String name = name();
        engine.read(snapshot -> Optional.ofNullable(model.find(snapshot.catalog(), name))
                        .map(stored -> Map.entry(snapshot.open(stored.manifest()), stored.bytes())))
                .ifPresent(open -> nowOrLater(() -> {
                    if (random.nextBoolean()) {
                        read(open.getKey(), open.getValue());
                    } else {
                        slice(open.getKey(), open.getValue());
                    }
                }));
    }

    private void read(Content content, byte[] expected) {
        var out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                // The reader pauses with locations that a reclaim may make stale.
                if (random.nextInt(8) == 0) {
                    remove();
                }
                super.write(bytes, offset, length);
            }
        };
        try (content) {
            content.copyTo(out, 0, expected.length);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        assertThat(Arrays.mismatch(out.toByteArray(), expected))
                .as("the first wrong byte")
                .isEqualTo(-1);
    }

    private void slice(Content content, byte[] bytes) {
        int from = random.nextInt(2) * random.nextInt(bytes.length + 1);
        int to = random.nextBoolean() ? bytes.length : random.nextInt(from, bytes.length + 1);
        Manifest slice = content.slice(from, to - from);
        nowOrLater(() -> {
            try (content) {
                publish(name(), slice, Arrays.copyOfRange(bytes, from, to));
            }
        });
    }

    private void copy() {
        join(List.of(name()), random.nextBoolean());
    }

    /** Joins those of the sources that exist. A single source is copied, or moved if {@code retire} is set. */
    private void join(List<String> sources, boolean retire) {
        String name = name();
        engine.commit(transaction -> {
            List<Model.StoredContent> parts = sources.stream()
                    .map(source -> model.find(transaction.catalog(), source))
                    .filter(Objects::nonNull)
                    .toList();
            byte[] bytes = Samples.concat(
                    parts.stream().map(Model.StoredContent::bytes).toArray(byte[][]::new));
            if (bytes.length <= MAX_JOINED_BYTES) {
                Manifest whole = transaction.join(
                        parts.stream().map(Model.StoredContent::manifest).toList());
                sources.stream().filter(source -> retire).forEach(source -> model.remove(transaction, source));
                model.set(transaction, name, whole, bytes);
            }
            return true;
        });
    }

    private void publish(String name, Manifest manifest, byte[] bytes) {
        engine.commit(transaction -> {
            model.set(transaction, name, manifest, bytes);
            return true;
        });
    }

    private void remove() {
        String name = random.nextInt(8) == 0 ? part() : name();
        engine.commit(transaction -> model.remove(transaction, name));
    }

    private void nowOrLater(Runnable rest) {
        if (random.nextBoolean()) {
            rest.run();
        } else {
            paused.add(rest);
        }
    }

    private void resumeOne() {
        if (!paused.isEmpty()) {
            paused.remove(random.nextInt(paused.size())).run();
        }
    }

    private String name() {
        return "object " + random.nextInt(NAMES);
    }

    private String part() {
        return "part " + random.nextInt(2);
    }
}

package org.onefold.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.onefold.engine.catalog.CatalogReader;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.job.Progress;

/** A minimal application for tests. It stores a name for each reference, and changes both in one transaction. */
public final class NamedContents {
    private static final Table TABLE = new Table(1);

    private NamedContents() {}

    /** Names that start with "part" are drafts. */
    public static Account account(String name) {
        return name.startsWith("part") ? Account.DRAFTS : new Account(1 + (name.hashCode() & 1));
    }

    /** Null if there is no such name. */
    public static Manifest find(CatalogReader catalog, String name) {
        byte[] value = catalog.get(TABLE, name.getBytes(UTF_8));
        return value == null ? null : Manifest.fromBytes(value);
    }

    public static List<String> list(Engine engine) {
        return engine.read(snapshot -> {
            List<String> names = new ArrayList<>();
            snapshot.catalog().scan(TABLE, new byte[0], (key, value) -> names.add(new String(key, UTF_8)));
            return names;
        });
    }

    /** Makes a name refer to a manifest, or to nothing if that is null, and releases what it referred to. */
    public static boolean set(Transaction transaction, String name, Manifest manifest) {
        Manifest old = find(transaction.catalog(), name);
        if (manifest == null) {
            transaction.catalog().delete(TABLE, name.getBytes(UTF_8));
        } else {
            transaction.catalog().put(TABLE, name.getBytes(UTF_8), manifest.toBytes());
            transaction.refer(account(name), manifest);
        }
        if (old != null) {
            transaction.release(account(name), old);
        }
        return old != null;
    }

    public static void put(Engine engine, String name, byte[] bytes) {
        put(engine, name, bytes, WriteOptions.shared(Domain.DEFAULT));
    }

    public static void put(Engine engine, String name, byte[] bytes, WriteOptions writeOptions) {
        try (Upload upload = engine.upload(writeOptions, bytes.length)) {
            upload.write(bytes);
            Manifest manifest = upload.finish();
            engine.commit(transaction -> set(transaction, name, manifest));
        }
    }

    /** Rewrites a range with deduplication, and points the name at the result. */
    public static void deduplicate(Engine engine, String name, long offset, long length) {
        try (Content content = open(engine, name);
                RewrittenContent rewritten =
                        engine.upkeep().deduplicate(content, Domain.DEFAULT, offset, length, Progress.UNWATCHED)) {
            engine.commit(transaction -> set(transaction, name, rewritten.manifest()));
        }
    }

    public static void remove(Engine engine, String name) {
        engine.commit(transaction -> set(transaction, name, null));
    }

    /** Publishes the parts as one content and removes them, in one transaction. */
    public static void join(Engine engine, String name, List<String> parts) {
        engine.commit(transaction -> {
            Manifest whole = transaction.join(parts.stream()
                    .map(part -> find(transaction.catalog(), part))
                    .toList());
            parts.forEach(part -> set(transaction, part, null));
            return set(transaction, name, whole);
        });
    }

    public static Content open(Engine engine, String name) {
        return engine.read(snapshot -> snapshot.open(find(snapshot.catalog(), name)));
    }

    public static byte[] read(Engine engine, String name) {
        try (Content content = open(engine, name)) {
            return read(content);
        }
    }

    public static byte[] read(Content content) {
        var out = new ByteArrayOutputStream();
        try {
            content.copyTo(out, 0, content.manifest().length());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Every name with its bytes. */
    public static Map<String, ByteBuffer> readAll(Engine engine) {
        return list(engine).stream()
                .collect(Collectors.toMap(name -> name, name -> ByteBuffer.wrap(read(engine, name))));
    }
}

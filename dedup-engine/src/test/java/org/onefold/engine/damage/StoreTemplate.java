package org.onefold.engine.damage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.onefold.engine.Edits;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Samples;
import org.onefold.engine.SmallStore;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;
import org.onefold.engine.key.MasterKey;

/** A store with some history, as a kill left it, and an older version of its files. Each test case damages a copy. */
final class StoreTemplate {
    /** The store that has a second copy is also encrypted. */
    final boolean withCopy;

    /** All that was acknowledged and not deleted. */
    final Map<String, ByteBuffer> objects = new HashMap<>();

    private final Path newest;
    private final Path older;
    private final Map<Path, Set<String>> objectsByPack = new HashMap<>();

    StoreTemplate(Path root, boolean withCopy) throws IOException {
        this.withCopy = withCopy;
        this.newest = root.resolve("newest");
        this.older = root.resolve("older");
        Path live = root.resolve("live");
        try (Engine engine = Engine.open(options(live))) {
            putSome(engine, 0, 80);
        }
        try (Engine engine = Engine.open(options(live))) {
            for (int i = 0; i < 80; i += 3) {
                remove(engine, "object " + i);
            }
            engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
            putSome(engine, 80, 100);
        }
        try (Engine engine = Engine.open(options(live))) {
            putSome(engine, 100, 110);
            copyTree(live, older);
            putSome(engine, 110, 130);
            remove(engine, "object 1");
            engine.commit(transaction ->
                    NamedContents.set(transaction, "copy", NamedContents.find(transaction.catalog(), "object 2")));
            objects.put("copy", objects.get("object 2"));
            copyTree(live, newest);
        }
        findUsersOfPacks(root.resolve("probe"));
    }

    private void putSome(Engine engine, int first, int end) {
        for (int i = first; i < end; i++) {
            // Every tenth is a near-duplicate, which is stored as deltas under a manifest node.
            byte[] content =
                    i % 10 == 5 ? Edits.of(Samples.random(1000, 20_000), 2, new Random(i)) : Samples.random(i, 1500);
            NamedContents.put(engine, "object " + i, content);
            objects.put("object " + i, ByteBuffer.wrap(content));
        }
    }

    private void remove(Engine engine, String name) {
        NamedContents.remove(engine, name);
        objects.remove(name);
    }

    private void findUsersOfPacks(Path probe) throws IOException {
        for (Path pack : filesByKind().get("data/pack")) {
            copyTo(probe);
            Files.delete(probe.resolve(pack));
            Files.deleteIfExists(probe.resolve("copy").resolve(Path.of("data").relativize(pack)));
            try (Engine engine = Engine.open(options(probe))) {
                objectsByPack.put(pack.getFileName(), unreadable(engine));
            }
            SmallStore.delete(probe);
        }
    }

    EngineOptions options(Path root) {
        EngineOptions options = SmallStore.options(root.resolve("data"), 32 << 10);
        return withCopy
                ? options.copyTo(root.resolve("copy")).masterKey(new MasterKey(Samples.random(1, MasterKey.BYTES)))
                : options;
    }

    /** The acknowledged objects that the engine does not give back. Throws if it gives wrong bytes. */
    Set<String> unreadable(Engine engine) {
        Set<String> missing = new HashSet<>(objects.keySet());
        for (String name : NamedContents.list(engine)) {
            try {
                if (missing.contains(name)
                        && !objects.get(name).equals(ByteBuffer.wrap(NamedContents.read(engine, name)))) {
                    throw new AssertionError(name + " has wrong bytes");
                }
                missing.remove(name);
            } catch (DamagedException e) {
                // It stays in the set.
            }
        }
        return missing;
    }

    Set<String> usersOf(Path pack) {
        return objectsByPack.get(pack.getFileName());
    }

    /** Relative paths, under names such as {@code data/log} or {@code copy/store}. */
    SortedMap<String, List<Path>> filesByKind() throws IOException {
        SortedMap<String, List<Path>> kinds = new TreeMap<>();
        try (Stream<Path> files = Files.walk(newest)) {
            files.filter(file -> Files.isRegularFile(file) && file.toFile().length() > 0)
                    .map(newest::relativize)
                    .sorted()
                    .forEach(file -> kinds.computeIfAbsent(kind(file), kind -> new ArrayList<>())
                            .add(file));
        }
        return kinds;
    }

    static String kind(Path file) {
        return file.getName(0) + "/" + file.getFileName().toString().replaceFirst("^\\p{XDigit}{16}\\.", "");
    }

    Path olderVersion(Path file) {
        return older.resolve(file);
    }

    void copyTo(Path root) throws IOException {
        copyTree(newest, root);
    }

    private static void copyTree(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            // Reading a lock file would drop this process's lock on it.
            for (Path file :
                    files.filter(each -> !each.toString().endsWith("lock")).toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }
}

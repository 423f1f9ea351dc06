package org.onefold.it.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.onefold.it.rig.Scratch;

/** Lists the kinds of record in a stopped store, by name. */
final class RecordKinds {
    private static final List<String> ENCODINGS = List.of("raw", "zstd", "delta one deep", "delta two deep");
    private static final int IDENTITY_BYTES = 20 + Long.BYTES;
    private static final int MIN_LITERALS_FOR_A_DICTIONARY = 128;

    private final SortedSet<String> found = new TreeSet<>();

    private RecordKinds() {}

    static SortedSet<String> in(Path data) throws IOException {
        var kinds = new RecordKinds();
        for (CatalogFile.Row row : new CatalogFile(data).rows) {
            kinds.found.add("table " + row.table());
            switch (row.table()) {
                case 10 -> kinds.found.add("document " + row.key().get(Long.BYTES));
                case 130 -> kinds.manifest(CatalogFile.skip(row.key(), 2 * Long.BYTES));
                case 133 ->
                    kinds.found.add(
                            "cursor " + ISO_8859_1.decode(row.key()).toString().split(" ", -1)[0]);
                case 255 -> kinds.segment(row.value());
                default -> {}
            }
        }
        for (Path file : Scratch.files(data)) {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
            if (new String(bytes.array(), ISO_8859_1).startsWith("ONEFOLD")) {
                kinds.found.add("file " + (char) bytes.get(7) + " of format " + bytes.getInt(8));
            }
        }
        return kinds.found;
    }

    /**
     * Returns the kinds that a fixture must contain. Only the plain one has an unfinished clone, and only the encrypted
     * one a default encryption.
     */
    static List<String> wantedIn(Fixture fixture) {
        return Stream.of(
                        IntStream.rangeClosed(0, fixture == Fixture.PLAIN ? 16 : 14)
                                .mapToObj(table -> "table " + table),
                        IntStream.of(100, 101, 128, 129, 130, 131, 132, 133, 255)
                                .mapToObj(table -> "table " + table),
                        IntStream.rangeClosed(1, fixture == Fixture.PLAIN ? 4 : 5)
                                .mapToObj(kind -> "document " + kind),
                        Stream.of("scrub", "recompress", "age").map(job -> "cursor " + job),
                        Stream.of("D", "P", "L", "S").map(kind -> "file " + kind + " of format 1"),
                        ENCODINGS.stream(),
                        Stream.of(
                                "raw, apart",
                                "zstd, apart",
                                "several bases",
                                "few literals",
                                "literals with a dictionary"),
                        Stream.of("empty extent", "whole extent", "trimmed extent", "node", "node of nodes"))
                .flatMap(kinds -> kinds)
                .toList();
    }

    private void manifest(ByteBuffer entry) {
        long count = CatalogFile.varint(entry);
        if (count == 0) {
            found.add(CatalogFile.varint(CatalogFile.skip(entry, 16)) == 1 ? "node" : "node of nodes");
        } else {
            CatalogFile.varint(entry);
            found.add(count == 1 ? "empty extent" : CatalogFile.varint(entry) == 0 ? "whole extent" : "trimmed extent");
        }
    }

    private void segment(ByteBuffer location) {
        boolean apart = CatalogFile.varint(location) == Integer.MAX_VALUE;
        CatalogFile.varint(location);
        int encoding = CatalogFile.skip(location, IDENTITY_BYTES).get();
        found.add(ENCODINGS.get(encoding) + (apart ? ", apart" : ""));
        if (encoding >= 2) {
            long bases = CatalogFile.varint(location);
            for (int base = 0; base < bases; base++) {
                CatalogFile.varint(location);
            }
            if (bases > 1) {
                found.add("several bases");
            }
            found.add(
                    CatalogFile.varint(location) < MIN_LITERALS_FOR_A_DICTIONARY
                            ? "few literals"
                            : "literals with a dictionary");
        }
    }
}

package org.onefold.s3.model;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;

/** Encodes and decodes a small map of strings for the catalog. */
public final class StringMapCodec {
    private StringMapCodec() {}

    public static SortedMap<String, String> read(ByteSource source) {
        SortedMap<String, String> pairs = new TreeMap<>();
        for (int count = source.count(source.remaining()); count > 0; count--) {
            pairs.put(source.text(), source.text());
        }
        return pairs;
    }

    public static void write(ByteSink sink, Map<String, String> pairs) {
        sink.varint(pairs.size());
        pairs.forEach((name, value) -> sink.text(name).text(value));
    }
}

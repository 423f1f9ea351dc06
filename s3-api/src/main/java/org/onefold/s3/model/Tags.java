package org.onefold.s3.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The tags of an object or a bucket. */
public record Tags(SortedMap<String, String> pairs) {
    public static final Tags NONE = new Tags(new TreeMap<>());

    private static final int MAX_OBJECT_TAGS = 10;
    private static final int MAX_BUCKET_TAGS = 50;
    private static final int MAX_KEY_CHARACTERS = 128;
    private static final int MAX_VALUE_CHARACTERS = 256;

    public Tags {
        pairs = Collections.unmodifiableSortedMap(new TreeMap<>(pairs));
    }

    /** Checks a client's tags against AWS's limits. */
    public static Tags of(List<Map.Entry<String, String>> tags) {
        return of(tags, MAX_OBJECT_TAGS);
    }

    public static Tags ofBucket(List<Map.Entry<String, String>> tags) {
        return of(tags, MAX_BUCKET_TAGS);
    }

    private static Tags of(List<Map.Entry<String, String>> tags, int max) {
        if (tags.size() > max) {
            throw S3Error.INVALID_TAG.because("There may be at most " + max + " tags.");
        }
        SortedMap<String, String> pairs = new TreeMap<>();
        for (Map.Entry<String, String> tag : tags) {
            String key = tag.getKey();
            if (key.isEmpty()
                    || key.length() > MAX_KEY_CHARACTERS
                    || tag.getValue().length() > MAX_VALUE_CHARACTERS) {
                throw S3Error.INVALID_TAG.because("A tag's key must have 1 to " + MAX_KEY_CHARACTERS
                        + " characters, and its value at most " + MAX_VALUE_CHARACTERS + ".");
            }
            if (pairs.put(key, tag.getValue()) != null) {
                throw S3Error.INVALID_TAG.because("Two tags have the same key.").detail("TagKey", key);
            }
        }
        return new Tags(pairs);
    }

    public static Tags read(ByteSource source) {
        return new Tags(StringMapCodec.read(source));
    }

    public void writeTo(ByteSink sink) {
        StringMapCodec.write(sink, pairs);
    }
}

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

    private static final int MOST_OF_OBJECT = 10;
    private static final int MOST_OF_BUCKET = 50;
    private static final int MOST_KEY_CHARACTERS = 128;
    private static final int MOST_VALUE_CHARACTERS = 256;

    public Tags {
        pairs = Collections.unmodifiableSortedMap(new TreeMap<>(pairs));
    }

    /** Checks a client's tags against AWS's limits. */
    public static Tags of(List<Map.Entry<String, String>> tags) {
        return of(tags, MOST_OF_OBJECT);
    }

    public static Tags ofBucket(List<Map.Entry<String, String>> tags) {
        return of(tags, MOST_OF_BUCKET);
    }

    private static Tags of(List<Map.Entry<String, String>> tags, int most) {
        if (tags.size() > most) {
            throw S3Error.INVALID_TAG.because("There may be at most " + most + " tags.");
        }
        SortedMap<String, String> pairs = new TreeMap<>();
        for (Map.Entry<String, String> tag : tags) {
            String key = tag.getKey();
            if (key.isEmpty()
                    || key.length() > MOST_KEY_CHARACTERS
                    || tag.getValue().length() > MOST_VALUE_CHARACTERS) {
                throw S3Error.INVALID_TAG.because("A tag's key has 1 to " + MOST_KEY_CHARACTERS
                        + " characters, and its value at most " + MOST_VALUE_CHARACTERS + ".");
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

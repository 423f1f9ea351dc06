package org.onefold.cluster.bucket;

/** An entry of a bucket listing. The key is relative to the address's folder. */
record ListedObject(String key, long bytes, String etag) {}

package org.onefold.cluster.bucket;

/** An object as a listing shows it. Its key leaves out the address's folder. */
record ListedObject(String key, long bytes, String etag) {}

package org.onefold.s3.store;

/**
 * Which keys to list. An empty text stands for none.
 *
 * @param after the key or common prefix that the page before ended with
 */
public record ListQuery(String prefix, String delimiter, String after, int maxEntries) {}

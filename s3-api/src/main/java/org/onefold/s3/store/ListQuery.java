package org.onefold.s3.store;

/**
 * Selects the keys to list. An empty string means that the parameter is not set.
 *
 * @param after the key or common prefix with which the previous page ended
 */
public record ListQuery(String prefix, String delimiter, String after, int maxEntries) {}

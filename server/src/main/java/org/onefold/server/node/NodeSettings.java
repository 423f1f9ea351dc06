package org.onefold.server.node;

import org.jspecify.annotations.Nullable;

/**
 * Where other nodes reach this one.
 *
 * @param host null for the address that it listens on, or this machine's name if that is all addresses
 */
public record NodeSettings(@Nullable String host, int port) {}

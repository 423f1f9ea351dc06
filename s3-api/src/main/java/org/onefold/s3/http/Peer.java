package org.onefold.s3.http;

/** The other end of a connection: its address in digits, and whether it speaks TLS. */
public record Peer(String address, boolean secure) {}

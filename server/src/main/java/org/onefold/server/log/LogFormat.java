package org.onefold.server.log;

/** The line format of the server's log and of the access log. */
public enum LogFormat {
    TEXT,
    JSON
}

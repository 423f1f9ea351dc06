package org.onefold.server.log;

/** How the lines of both logs are written. */
public enum LogFormat {
    TEXT,
    JSON
}

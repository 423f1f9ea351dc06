package org.onefold.server.log;

/** The least that a message must matter to be logged. */
public enum LogLevel {
    ERROR,
    WARN,
    INFO,
    DEBUG
}

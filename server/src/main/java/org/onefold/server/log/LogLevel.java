package org.onefold.server.log;

/** The minimum severity of the messages that are logged. */
public enum LogLevel {
    ERROR,
    WARN,
    INFO,
    DEBUG
}

package org.onefold.server.log;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.LayoutBase;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.onefold.s3.FinishedRequest;

/** Formats each log event, including its stack trace, as one {@link LogLine}. Configured in {@code logback.xml}. */
public final class LogLayout extends LayoutBase<ILoggingEvent> {
    /**
     * The limit for each exception, so that a deep stack trace does not push its cause past the line's length limit.
     */
    private static final int MAX_FRAMES = 16;

    private static final int MAX_CAUSES = 8;

    private volatile LogFormat format = LogFormat.TEXT;

    void setFormat(LogFormat other) {
        format = other;
    }

    @Override
    public String doLayout(ILoggingEvent event) {
        IThrowableProxy failure = event.getThrowableProxy();
        return new LogLine(
                        event.getInstant(),
                        event.getLevel().toString(),
                        event.getMDCPropertyMap().get(FinishedRequest.MDC_REQUEST_ID),
                        event.getFormattedMessage())
                .with("exception", failure == null ? null : trace(failure))
                .format(format);
    }

    private static String trace(IThrowableProxy failure) {
        return Stream.iterate(failure, Objects::nonNull, IThrowableProxy::getCause)
                .limit(MAX_CAUSES)
                .map(each -> each.getClassName()
                        + (each.getMessage() == null ? "" : ": " + each.getMessage())
                        + Arrays.stream(each.getStackTraceElementProxyArray())
                                .limit(MAX_FRAMES)
                                .map(frame -> "\n\t" + frame)
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\nCaused by: "));
    }
}

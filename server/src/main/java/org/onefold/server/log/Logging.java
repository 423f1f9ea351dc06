package org.onefold.server.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import io.javalin.config.JavalinConfig;
import org.onefold.s3.FinishedRequest;
import org.onefold.s3.http.Exchange;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Applies the logging flags on top of {@code logback.xml}, and assigns request IDs. */
public final class Logging {
    public static final String REQUEST_ID_HEADER = "X-Request-Id";

    private static final Logger LOG = LoggerFactory.getLogger(Logging.class);

    private Logging() {}

    public static void configure(LogFormat format, LogLevel level) {
        var context = (LoggerContext) LoggerFactory.getILoggerFactory();
        ch.qos.logback.classic.Logger root = context.getLogger(Logger.ROOT_LOGGER_NAME);
        // This condition is false if the user has supplied their own Logback configuration.
        if (root.getAppender("stderr") instanceof OutputStreamAppender<?> appender
                && appender.getEncoder() instanceof LayoutWrappingEncoder<?> encoder
                && encoder.getLayout() instanceof LogLayout layout) {
            layout.setFormat(format);
            context.getLogger("org.onefold").setLevel(Level.toLevel(level.name()));
            // Libraries never log below WARN, because Jetty would then log whole requests, including their secrets.
            root.setLevel(level == LogLevel.ERROR ? Level.ERROR : Level.WARN);
        }
        Thread.setDefaultUncaughtExceptionHandler(
                (thread, failure) -> LOG.error("the thread {} failed", thread.getName(), failure));
    }

    /**
     * Gives each request an ID, which appears in its response and its log lines. Must be called before any route is
     * added.
     */
    public static void assignRequestIds(JavalinConfig config) {
        config.routes.before(context -> {
            String id = Exchange.newId();
            MDC.put(FinishedRequest.MDC_REQUEST_ID, id);
            context.header(REQUEST_ID_HEADER, id);
        });
        // Unlike an after handler, this runs however the request has ended.
        config.requestLogger.http((context, milliseconds) -> MDC.remove(FinishedRequest.MDC_REQUEST_ID));
    }
}

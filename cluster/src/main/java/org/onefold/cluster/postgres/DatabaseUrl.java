package org.onefold.cluster.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A JDBC URL with its parameters split off, because they hold the password and the driver quotes URLs in its errors.
 */
final class DatabaseUrl {
    private static final String HOST = "(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::\\d{1,5})?";
    private static final Pattern FORM =
            Pattern.compile("(jdbc:postgresql://" + HOST + "(?:," + HOST + "){0,31}/[\\w.%$-]*)(?:\\?(.*))?");

    private final String address;
    private final Properties parameters = new Properties();

    DatabaseUrl(String url) {
        Matcher parts = FORM.matcher(url);
        if (!parts.matches()) {
            throw malformed();
        }
        address = parts.group(1);
        for (String parameter : Objects.requireNonNullElse(parts.group(2), "").split("&", -1)) {
            String[] pair = parameter.split("=", 2);
            try {
                parameters.setProperty(pair[0], pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8));
            } catch (IllegalArgumentException quotesTheValue) {
                throw malformed();
            }
        }
        parameters.remove("");
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("the catalog's URL has the form"
                + " jdbc:postgresql://HOST[:PORT][,HOST[:PORT]...]/DATABASE?user=NAME&password=SECRET,"
                + " with its values percent-encoded");
    }

    Properties parameters() {
        return parameters;
    }

    /** Returns the hosts and the database, without the parameters. */
    @Override
    public String toString() {
        return address;
    }
}

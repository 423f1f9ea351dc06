package org.onefold.server.cli;

import java.net.URI;
import java.net.URISyntaxException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Parses the URL of a server's port from the command line. */
final class Addresses {
    private Addresses() {}

    /** The scheme defaults to http, and trailing slashes are ignored. */
    static URI parse(CommandLine command, String given, String example) {
        String text = given.strip().replaceFirst("/+$", "");
        try {
            var uri = new URI(text.contains("://") ? text : "http://" + text);
            if (uri.getHost() != null
                    && uri.getRawUserInfo() == null
                    && uri.getPort() <= ServeCommand.MAX_PORT
                    && uri.getScheme().matches("https?")) {
                return uri;
            }
        } catch (URISyntaxException e) {
            // Reported below, with the same message as any other invalid address.
        }
        throw new ParameterException(
                command, "'" + text.replaceFirst("[^/]*@", "") + "' is not an address such as " + example);
    }
}

package org.onefold.server.cli;

import java.net.URI;
import java.net.URISyntaxException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Reads the address of a port. */
final class Addresses {
    private Addresses() {}

    /** It may lack its scheme, and end in slashes. */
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
            // Refused below, in the same words.
        }
        throw new ParameterException(
                command, "'" + text.replaceFirst("[^/]*@", "") + "' is not an address such as " + example);
    }
}

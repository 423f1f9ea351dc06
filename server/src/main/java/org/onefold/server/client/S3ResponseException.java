package org.onefold.server.client;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.error.S3Exception;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlReader;
import org.onefold.server.text.PrintableText;

/** The server responded with a status other than 2xx. */
public final class S3ResponseException extends IOException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;

    private S3ResponseException(int status, String code, String message) {
        super(message);
        this.status = status;
        this.code = code;
    }

    static S3ResponseException of(URI endpoint, int status, byte[] body) {
        try {
            XmlElement error = XmlReader.parse(body, "Error");
            String code = error.require("Code").text();
            return new S3ResponseException(
                    status,
                    code,
                    PrintableText.of(requireNonNullElse(error.value("Message"), "") + " (" + code + ")") + " from "
                            + endpoint);
        } catch (S3Exception notAnError) {
            return new S3ResponseException(
                    status,
                    "",
                    endpoint + " responded with " + status + (body.length == 0 ? "" : ", and is not an S3 port"));
        }
    }

    public int status() {
        return status;
    }

    public boolean is(S3Error error) {
        return code.equals(error.code());
    }
}

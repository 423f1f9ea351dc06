package org.onefold.it.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;

/** A serialized request, with one character for each byte, which a test can alter before sending it. */
public record RequestBytes(URI endpoint, String head, String body, String signature) {
    /** A request with no header but its host and length. It goes to the endpoint, whatever the host says. */
    public static RequestBytes of(URI endpoint, String method, String host, String target, String body) {
        String head = method + " " + target + " HTTP/1.1\r\nhost: " + host + "\r\ncontent-length: " + body.length();
        return new RequestBytes(endpoint, head + "\r\n\r\n", body, "");
    }

    /** Adds a header that the signature does not cover. */
    public RequestBytes plusHeader(String name, String value) {
        return changeHead("\r\n\r\n", "\r\n" + name + ": " + value + "\r\n\r\n");
    }

    public RequestBytes changeHead(String from, String to) {
        assertThat(head).contains(from);
        return new RequestBytes(endpoint, head.replace(from, to), body, signature);
    }

    public RequestBytes withBody(String other) {
        return new RequestBytes(endpoint, head, other, signature);
    }

    /** Sends it on a connection of its own, and returns the final response. */
    public RawResponse send() {
        try (var connection = new RawConnection(endpoint)) {
            return connection.write(head + body).read(!head.startsWith("HEAD "));
        }
    }

    /** Sends the head, and a range of generated content as the body. */
    public RawResponse send(Generated content, long from, long to) {
        try (var connection = new RawConnection(endpoint)) {
            return connection.write(head).write(content, from, to).read();
        }
    }
}

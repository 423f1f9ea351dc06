package org.onefold.cluster.bucket;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The location of a bucket, or of a folder in one, and the credentials to access it.
 *
 * @param prefix the folder: empty, or ending in a slash
 */
public record BucketAddress(
        URI endpoint, String bucket, String prefix, String region, String accessKey, String secretKey) {
    private static final Pattern PATH = Pattern.compile("/([\\w.-]{3,255})((?:/[\\w-][\\w.-]{0,63}){0,8})/?");

    /**
     * Parses {@code http[s]://HOST[:PORT]/BUCKET[/FOLDER]}.
     *
     * @throws IllegalArgumentException if the URL has another form; the message does not quote the URL, which may hold
     *     a secret
     */
    public static BucketAddress parse(String url, String region, String accessKey, String secretKey) {
        URI uri;
        try {
            uri = new URI(url);
        } catch (URISyntaxException quotesTheUrl) {
            throw malformed();
        }
        Matcher path = PATH.matcher(String.valueOf(uri.getRawPath()));
        if (!("http".equals(uri.getScheme()) || "https".equals(uri.getScheme()))
                || uri.getHost() == null
                || uri.getPort() > 0xffff
                || uri.getRawUserInfo() != null
                || uri.getRawQuery() != null
                || uri.getRawFragment() != null
                || !path.matches()) {
            throw malformed();
        }
        String prefix = path.group(2).isEmpty() ? "" : path.group(2).substring(1) + "/";
        return new BucketAddress(
                URI.create(uri.getScheme() + "://" + uri.getRawAuthority()),
                path.group(1),
                prefix,
                region,
                accessKey,
                secretKey);
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException(
                "a bucket's URL is http[s]://HOST[:PORT]/BUCKET[/FOLDER], without credentials");
    }

    /** Returns the URL without the credentials. */
    @Override
    public String toString() {
        return endpoint + "/" + bucket + (prefix.isEmpty() ? "" : "/" + prefix.substring(0, prefix.length() - 1));
    }
}

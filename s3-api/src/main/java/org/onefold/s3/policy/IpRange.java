package org.onefold.s3.policy;

import static java.util.Objects.requireNonNullElse;

import java.math.BigInteger;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A block of IPv4 or IPv6 addresses. */
record IpRange(InetAddress address, int prefixBits) {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern TEXT = Pattern.compile("(?:(?<four>(" + OCTET + "\\.){3}" + OCTET
            + ")|(?<six>\\p{XDigit}{0,4}:[\\p{XDigit}:.]{1,45}))(?:/(?<bits>\\d{1,3}))?");

    /** Parses a numeric address with an optional prefix length, or returns null. Never performs a DNS lookup. */
    static @Nullable IpRange parse(String text) {
        Matcher fields = TEXT.matcher(text);
        if (!fields.matches()) {
            return null;
        }
        try {
            InetAddress address = InetAddress.getAllByName(
                    requireNonNullElse(fields.group("four"), "[" + fields.group("six") + "]"))[0];
            int allBits = address.getAddress().length * Byte.SIZE;
            int bits = fields.group("bits") == null ? allBits : Integer.parseInt(fields.group("bits"));
            return bits > allBits ? null : new IpRange(address, bits);
        } catch (UnknownHostException e) {
            return null;
        }
    }

    boolean contains(IpRange other) {
        byte[] own = address.getAddress();
        byte[] others = other.address.getAddress();
        return own.length == others.length
                && new BigInteger(1, own).xor(new BigInteger(1, others)).bitLength()
                        <= own.length * Byte.SIZE - prefixBits;
    }

    /** Whether the range is so large that AWS treats access from it as public. */
    boolean isWide() {
        return prefixBits < (address instanceof Inet4Address ? 8 : 32);
    }
}

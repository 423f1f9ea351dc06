package org.onefold.s3.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.engine.bytes.ByteSink;
import org.onefold.engine.bytes.ByteSource;
import org.onefold.s3.error.S3Error;

/** The owner of a bucket or a version, and its access control list. */
public record Acl(String owner, List<Acl.Entry> entries) {
    private static final int MAX_ENTRIES = 100;

    public Acl {
        entries = List.copyOf(entries);
        if (entries.size() > MAX_ENTRIES) {
            throw S3Error.MALFORMED_ACL.because("An ACL may have at most " + MAX_ENTRIES + " grants.");
        }
    }

    /** Full control for the owner, and nothing for others. */
    public static Acl privateTo(String owner) {
        return new Acl(owner, List.of(new Entry(new Grantee(owner), AclPermission.FULL_CONTROL)));
    }

    /** Returns the canned ACL with the given {@code x-amz-acl} name. */
    public static Acl canned(String name, String owner, String bucketOwner) {
        var read = new Entry(Grantee.ALL_USERS, AclPermission.READ);
        List<Entry> others = switch (name) {
            case "private", "aws-exec-read" -> List.of();
            case "public-read" -> List.of(read);
            case "public-read-write" -> List.of(read, new Entry(Grantee.ALL_USERS, AclPermission.WRITE));
            case "authenticated-read" -> List.of(new Entry(Grantee.AUTHENTICATED_USERS, AclPermission.READ));
            case "bucket-owner-read" -> List.of(new Entry(new Grantee(bucketOwner), AclPermission.READ));
            case "bucket-owner-full-control" -> privateTo(bucketOwner).entries;
            case "log-delivery-write" ->
                List.of(
                        new Entry(Grantee.LOG_DELIVERY, AclPermission.WRITE),
                        new Entry(Grantee.LOG_DELIVERY, AclPermission.READ_ACP));
            default -> throw S3Error.INVALID_ARGUMENT.because("There is no canned ACL " + name + ".");
        };
        return new Acl(
                owner,
                Stream.concat(
                                others.stream()
                                        .filter(entry -> !entry.grantee.id().equals(owner)),
                                privateTo(owner).entries.stream())
                        .toList());
    }

    public static Acl read(ByteSource source) {
        String owner = source.text();
        if (source.flag()) {
            return privateTo(owner);
        }
        List<Entry> entries = new ArrayList<>();
        for (int count = source.count(MAX_ENTRIES); count > 0; count--) {
            entries.add(new Entry(new Grantee(source.text()), AclPermission.read(source)));
        }
        return new Acl(owner, entries);
    }

    public void writeTo(ByteSink sink) {
        boolean isPrivate = equals(privateTo(owner));
        sink.text(owner).flag(isPrivate);
        if (!isPrivate) {
            sink.varint(entries.size());
            entries.forEach(entry -> sink.text(entry.grantee.id()).u8(entry.permission.number));
        }
    }

    /**
     * Whether the ACL grants a permission to the owner {@code name}, or to anonymous requests if {@code name} is null.
     */
    public boolean grants(@Nullable String name, AclPermission wanted, boolean ignorePublic) {
        return entries.stream()
                .anyMatch(entry -> (entry.permission == wanted || entry.permission == AclPermission.FULL_CONTROL)
                        && entry.grantee.includes(name)
                        && !(ignorePublic && entry.grantee.isPublic()));
    }

    public boolean isPublic() {
        return entries.stream().anyMatch(entry -> entry.grantee.isPublic());
    }

    public boolean grantsToOthers() {
        return entries.stream().anyMatch(entry -> !entry.grantee.id().equals(owner));
    }

    /** One grant of the list. */
    public record Entry(Grantee grantee, AclPermission permission) {}
}

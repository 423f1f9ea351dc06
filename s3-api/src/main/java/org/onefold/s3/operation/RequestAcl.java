package org.onefold.s3.operation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.auth.AccessKey;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.AclPermission;
import org.onefold.s3.model.Grantee;
import org.onefold.s3.model.ObjectOwnership;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.xml.XmlElement;

/** Parses the ACL in a request's headers or, for PutBucketAcl and PutObjectAcl, in its body. */
final class RequestAcl {
    private static final String CANNED = "x-amz-acl";
    private static final String FOR_BUCKET_OWNER = "bucket-owner-full-control";
    private static final Pattern GRANTEE = Pattern.compile("(?i)(id|uri|emailAddress)\\s*=\\s*\"?([^\"]*)\"?");

    private RequestAcl() {}

    /** The owner and ACL of an object that the request writes. */
    static Acl ofNewObject(OperationContext context) {
        BucketAccessSettings accessSettings = context.bucket().accessSettings();
        boolean givesOwnerFullControl = FOR_BUCKET_OWNER.equals(context.header(CANNED));
        String writer = context.caller().name();
        String owner = writer == null
                        || !accessSettings.usesAcls()
                        || context.caller().grantIn(context.bucket().name()) != null
                        || (givesOwnerFullControl
                                && accessSettings.ownership() == ObjectOwnership.BUCKET_OWNER_PREFERRED)
                ? context.bucket().owner()
                : writer;
        Acl acl = inHeaders(context, owner, context.bucket().owner());
        if (acl == null) {
            return Acl.privateTo(owner);
        }
        // With ACLs disabled, AWS still accepts an ACL that gives full control to the bucket's owner and nothing else.
        boolean forOwnerOnly = acl.equals(Acl.privateTo(context.bucket().owner()))
                && (context.header(CANNED) == null
                        || owner.equals(writer)
                        || context.caller().grantIn(context.bucket().name()) != null);
        return givesOwnerFullControl || forOwnerOnly ? acl : requirePermitted(acl, accessSettings);
    }

    /** The new ACL for PutBucketAcl or PutObjectAcl, neither of which can change the owner. */
    static Acl replacement(OperationContext context, String owner) {
        Acl inHeaders = inHeaders(context, owner, context.bucket().owner());
        Optional<Acl> inBody = context.xmlBodies()
                .read(
                        context.payload(),
                        "AccessControlPolicy",
                        XmlBodies.MAX_BYTES,
                        policy -> inXml(context, policy, owner));
        if (inBody.isPresent() == (inHeaders != null)) {
            throw (inBody.isPresent() ? S3Error.UNEXPECTED_CONTENT : S3Error.MISSING_SECURITY_HEADER)
                    .because("The ACL must be given either in headers or in the body, but not in both.");
        }
        return requirePermitted(
                inHeaders != null ? inHeaders : inBody.orElseThrow(),
                context.bucket().accessSettings());
    }

    /** Returns null if the headers specify no ACL. */
    static @Nullable Acl inHeaders(OperationContext context, String owner, String bucketOwner) {
        List<Acl.Entry> entries = new ArrayList<>();
        for (AclPermission permission : AclPermission.values()) {
            String header = context.header(permission.header());
            for (String item : header == null ? new String[0] : header.split(",", -1)) {
                Matcher grantee = GRANTEE.matcher(item.strip());
                if (!grantee.matches()) {
                    throw S3Error.INVALID_ARGUMENT.because(
                            permission.header() + " must list id=\"NAME\" or uri=\"GROUP\".");
                }
                entries.add(new Acl.Entry(grantee(grantee.group(1), grantee.group(2)), permission));
            }
        }
        String canned = context.header(CANNED);
        if (canned != null && !entries.isEmpty()) {
            throw S3Error.INVALID_REQUEST.because("A request may have a canned ACL or grants, not both.");
        }
        return canned != null
                ? Acl.canned(canned, owner, bucketOwner)
                : entries.isEmpty() ? null : requireKnownGrantees(context, new Acl(owner, entries));
    }

    private static Acl inXml(OperationContext context, XmlElement policy, String owner) {
        XmlElement claimed = policy.find("Owner");
        if (claimed != null && claimed.has("ID") && !owner.equals(claimed.value("ID"))) {
            throw S3Error.ACCESS_DENIED.because("An ACL cannot change the owner.");
        }
        XmlElement list = policy.allowOnly("Owner", "AccessControlList").find("AccessControlList");
        List<Acl.Entry> entries = new ArrayList<>();
        for (XmlElement grant :
                list == null ? List.<XmlElement>of() : list.allowOnly("Grant").children()) {
            XmlElement grantee = grant.require("Grantee");
            String kind = Stream.of("ID", "URI", "EmailAddress")
                    .filter(grantee::has)
                    .findFirst()
                    .orElseThrow(() -> S3Error.MALFORMED_ACL.because("A Grantee must have an ID or a URI."));
            entries.add(new Acl.Entry(
                    grantee(kind, grantee.require(kind).text().strip()),
                    AclPermission.parse(grant.require("Permission").text().strip())));
        }
        return requireKnownGrantees(context, new Acl(owner, entries));
    }

    private static Grantee grantee(String kind, String value) {
        if (kind.equalsIgnoreCase("emailAddress")) {
            throw S3Error.UNRESOLVABLE_GRANT_BY_EMAIL_ADDRESS.because(
                    "Grants by e-mail address are not supported. Grant by ID.");
        }
        return kind.equalsIgnoreCase("uri") ? Grantee.group(value) : new Grantee(value);
    }

    /** Rejects a grant to an unknown owner, because it would apply to whoever is given that name later. */
    private static Acl requireKnownGrantees(OperationContext context, Acl acl) {
        Set<String> owners =
                context.services().keys().list().stream().map(AccessKey::owner).collect(Collectors.toSet());
        for (Acl.Entry entry : acl.entries()) {
            String id = entry.grantee().id();
            if (!entry.grantee().isGroup() && !id.equals(acl.owner()) && !owners.contains(id)) {
                throw S3Error.INVALID_ARGUMENT.because("No access key has the owner name " + id + ".");
            }
        }
        return acl;
    }

    private static Acl requirePermitted(Acl acl, BucketAccessSettings accessSettings) {
        if (!accessSettings.usesAcls()) {
            throw S3Error.ACCESS_CONTROL_LIST_NOT_SUPPORTED.because("The bucket's ownership controls turn ACLs off.");
        } else if (acl.isPublic() && accessSettings.effectiveBlock().blockPublicAcls()) {
            throw S3Error.ACCESS_DENIED.because("Access Denied: the bucket blocks public ACLs.");
        }
        return acl;
    }
}

package org.onefold.s3.operation;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.Query;
import org.onefold.s3.model.Acl;
import org.onefold.s3.model.BucketName;
import org.onefold.s3.model.ObjectOwnership;
import org.onefold.s3.model.S3Limits;
import org.onefold.s3.model.Tags;
import org.onefold.s3.payload.XmlBodies;
import org.onefold.s3.policy.Action;
import org.onefold.s3.route.UnsupportedFeatures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.BucketAccessSettings;
import org.onefold.s3.store.BucketDocument;
import org.onefold.s3.store.VersioningConfiguration;
import org.onefold.s3.xml.TagsXml;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** ListBuckets, CreateBucket, HeadBucket, DeleteBucket and GetBucketLocation. */
final class BucketOperations {
    private static final String CONFIGURATION = "CreateBucketConfiguration";
    private static final String LOCK_ENABLED = "x-amz-bucket-object-lock-enabled";
    private static final String DEFAULT_REGION = "us-east-1";

    /** The AWS CLI sends this when no region is configured. It is an alias of the default region. */
    private static final String GLOBAL_REGION = "aws-global";

    private static final Pattern REGION = Pattern.compile("[\\w.:-]{0,64}");

    private BucketOperations() {}

    static void list(OperationContext context) throws IOException {
        Query query = context.query();
        int max = query.count("max-buckets", S3Limits.MAX_BUCKETS, S3Limits.MAX_BUCKETS);
        if (max == 0) {
            throw S3Error.INVALID_ARGUMENT.because("max-buckets must be from 1 to " + S3Limits.MAX_BUCKETS + ".");
        }
        String owner = requireNonNull(context.caller().name());
        List<Bucket> buckets = context.store().buckets().list().stream()
                .filter(bucket ->
                        bucket.owner().equals(owner) || context.caller().grantIn(bucket.name()) != null)
                .filter(bucket -> bucket.name().text().startsWith(query.text("prefix")))
                .filter(bucket -> bucket.name().text().compareTo(query.text("continuation-token")) > 0)
                .filter(bucket -> !query.has("bucket-region") || region(bucket).equals(query.text("bucket-region")))
                .toList();
        XmlWriter xml = XmlWriter.document("ListAllMyBucketsResult");
        ResponseFields.canonicalUser(xml, "Owner", owner).open("Buckets");
        buckets.stream()
                .limit(max)
                .forEach(bucket -> xml.open("Bucket")
                        .element("Name", bucket.name())
                        .element("CreationDate", bucket.created())
                        .element("BucketRegion", region(bucket))
                        .close());
        context.respond(xml.close()
                .element(
                        "ContinuationToken",
                        buckets.size() > max ? buckets.get(max - 1).name() : null)
                .element("Prefix", query.get("prefix")));
    }

    static void create(OperationContext context) {
        var name = new BucketName(context.request().target().bucket());
        XmlElement configuration = context.xmlBodies()
                .read(context.payload(), CONFIGURATION, XmlBodies.MAX_BYTES, Function.identity())
                .orElse(new XmlElement(CONFIGURATION, "", List.of()));
        // These two elements are for directory buckets.
        UnsupportedFeatures.reject(configuration, "Location", "Bucket");
        String region = requireNonNullElse(configuration.value("LocationConstraint"), "");
        XmlElement tagList = configuration.find("Tags");
        Tags tags = tagList == null ? Tags.NONE : Tags.ofBucket(TagsXml.pairsIn(tagList));
        if (!REGION.matcher(region).matches()) {
            throw S3Error.INVALID_LOCATION_CONSTRAINT.because(
                    "A region name may have up to 64 letters, digits and hyphens.");
        }
        if (context.caller().grantIn(name) != null
                && context.store().buckets().find(name.text()).isPresent()) {
            // Many tools create their bucket on every run, and continue when they get this error.
            throw S3Error.BUCKET_ALREADY_OWNED_BY_YOU.because("The bucket exists, and this key may use it.");
        }
        VersioningConfiguration versioningConfiguration = versioningConfiguration(context);
        BucketAccessSettings accessSettings = accessSettings(context);
        if (accessSettings.acl().grantsToOthers()) {
            context.authorizer().requireForNewBucket(Action.PUT_BUCKET_ACL);
        }
        if (versioningConfiguration.lockEnabled()) {
            context.authorizer().requireForNewBucket(Action.PUT_BUCKET_OBJECT_LOCK_CONFIGURATION);
        }
        if (accessSettings.ownership() != null) {
            context.authorizer().requireForNewBucket(Action.PUT_BUCKET_OWNERSHIP_CONTROLS);
        }
        if (!tags.equals(Tags.NONE)) {
            context.authorizer().requireForNewBucket(Action.PUT_BUCKET_TAGGING);
        }
        context.store()
                .buckets()
                .create(
                        name,
                        region.equals(DEFAULT_REGION) || region.equals(GLOBAL_REGION) ? "" : region,
                        versioningConfiguration,
                        accessSettings,
                        tags.equals(Tags.NONE)
                                ? Map.of()
                                : Map.of(BucketDocument.TAGS, TagsXml.of(tags).finish()));
        context.exchange().header("Location", "/" + name);
    }

    static void head(OperationContext context) {
        context.exchange().header("x-amz-bucket-region", region(context.bucket()));
    }

    static void delete(OperationContext context) {
        context.store().buckets().delete(context.bucket());
        context.respondNoContent();
    }

    static void location(OperationContext context) throws IOException {
        context.respond(
                XmlWriter.document("LocationConstraint").text(context.bucket().region()));
    }

    private static VersioningConfiguration versioningConfiguration(OperationContext context) {
        String lock = requireNonNullElse(context.header(LOCK_ENABLED), "false");
        if (!lock.matches("(?i)true|false")) {
            throw S3Error.INVALID_ARGUMENT.because(LOCK_ENABLED + " must be true or false.");
        }
        return Boolean.parseBoolean(lock) ? VersioningConfiguration.LOCK_ENABLED : VersioningConfiguration.UNVERSIONED;
    }

    private static BucketAccessSettings accessSettings(OperationContext context) {
        String owner = requireNonNull(context.caller().name());
        String ownership = context.header("x-amz-object-ownership");
        return new BucketAccessSettings(
                requireNonNullElse(RequestAcl.inHeaders(context, owner, owner), Acl.privateTo(owner)),
                ownership == null ? null : ObjectOwnership.parse(ownership, S3Error.INVALID_ARGUMENT),
                null);
    }

    private static String region(Bucket bucket) {
        return bucket.region().isEmpty() ? DEFAULT_REGION : bucket.region();
    }
}

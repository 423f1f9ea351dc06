package org.onefold.s3.operation;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.DefaultRetention;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.RetentionMode;
import org.onefold.s3.route.UnsupportedFeatures;
import org.onefold.s3.store.Bucket;
import org.onefold.s3.store.VersioningConfiguration;
import org.onefold.s3.xml.XmlElement;
import org.onefold.s3.xml.XmlWriter;

/** The operations that get and put a bucket's object lock configuration, and a version's retention and legal hold. */
final class ObjectLockOperations {
    private static final String CONFIGURATION = "ObjectLockConfiguration";

    private ObjectLockOperations() {}

    static void getConfiguration(OperationContext context) throws IOException {
        VersioningConfiguration versioningConfiguration = context.bucket().versioningConfiguration();
        if (!versioningConfiguration.lockEnabled()) {
            throw S3Error.OBJECT_LOCK_CONFIGURATION_NOT_FOUND.because("Object lock is not enabled for this bucket.");
        }
        XmlWriter xml = XmlWriter.document(CONFIGURATION).element("ObjectLockEnabled", "Enabled");
        DefaultRetention defaultRetention = versioningConfiguration.defaultRetention();
        if (defaultRetention != null) {
            xml.open("Rule")
                    .open("DefaultRetention")
                    .element("Mode", defaultRetention.mode())
                    .element(defaultRetention.inYears() ? "Years" : "Days", defaultRetention.count());
        }
        context.respond(xml);
    }

    static void putConfiguration(OperationContext context) {
        Bucket bucket = context.bucket();
        Optional<DefaultRetention> defaultRetention = context.parseXml(CONFIGURATION, configuration -> {
            if (!"Enabled"
                    .equals(configuration.allowOnly("ObjectLockEnabled", "Rule").value("ObjectLockEnabled"))) {
                throw S3Error.MALFORMED_XML.because("ObjectLockEnabled must be Enabled; it cannot be turned off.");
            }
            return Optional.ofNullable(configuration.find("Rule"))
                    .map(rule -> defaultRetention(rule.require("DefaultRetention")));
        });
        context.store()
                .buckets()
                .updateVersioning(bucket, current -> current.withObjectLock(defaultRetention.orElse(null)));
    }

    static void getRetention(OperationContext context) throws IOException {
        Retention retention = requireSet(lock(context).retention());
        context.respond(XmlWriter.document("Retention")
                .element("Mode", retention.mode())
                .element("RetainUntilDate", retention.until()));
    }

    static void putRetention(OperationContext context) {
        context.bucket().versioningConfiguration().requireLockEnabled();
        Retention retention = context.parseXml("Retention", element -> retention(element, context.now()))
                .orElse(null);
        context.setVersionHeader(context.store()
                .writes()
                .putRetention(
                        context.authorizer().selector(RequestedPolicyValues.of(retention)),
                        retention,
                        context.authorizer()
                                .bypassesGovernance(context.address().key(), context.versionId())));
    }

    static void getLegalHold(OperationContext context) throws IOException {
        context.respond(XmlWriter.document("LegalHold")
                .element("Status", LockHeaders.status(requireSet(lock(context).legalHold()))));
    }

    static void putLegalHold(OperationContext context) {
        context.bucket().versioningConfiguration().requireLockEnabled();
        boolean on = context.parseXml("LegalHold", hold -> hold.choice("Status", "ON", "OFF"));
        context.setVersionHeader(context.store()
                .writes()
                .putLegalHold(
                        context.authorizer().selector(Map.of(RequestedPolicyValues.LEGAL_HOLD, LockHeaders.status(on))),
                        on));
    }

    /** Empty if the element asks to remove the retention. */
    private static Optional<Retention> retention(XmlElement element, Instant now) {
        if (!"OFF".equals(element.value("EventHold"))) {
            UnsupportedFeatures.reject(element, "EventHold");
        }
        UnsupportedFeatures.reject(element, "EventHoldDuration");
        return element.children().isEmpty()
                ? Optional.empty()
                : Optional.of(Retention.of(
                        mode(element),
                        HeaderValues.parseTime(
                                element.require("RetainUntilDate").text()),
                        now));
    }

    private static DefaultRetention defaultRetention(XmlElement element) {
        UnsupportedFeatures.reject(element, "DefaultEventHold");
        boolean inYears = element.allowOnly("Mode", "Days", "Years").has("Years");
        if (inYears == element.has("Days")) {
            throw S3Error.MALFORMED_XML.because("A default retention must have either Days or Years.");
        }
        return new DefaultRetention(mode(element), element.integer(inYears ? "Years" : "Days"), inYears);
    }

    private static RetentionMode mode(XmlElement element) {
        return RetentionMode.parse(element.require("Mode").text().strip(), S3Error.MALFORMED_XML);
    }

    private static ObjectLock lock(OperationContext context) {
        context.bucket().versioningConfiguration().requireLockEnabled();
        return context.store()
                .reads()
                .require(context.selector())
                .object()
                .attributes()
                .lock();
    }

    private static <T> T requireSet(@Nullable T setting) {
        if (setting == null) {
            throw S3Error.NO_SUCH_OBJECT_LOCK_CONFIGURATION.because(
                    "The requested retention or legal hold is not set on this version.");
        }
        return setting;
    }
}

package org.onefold.s3.operation;

import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.access.RequestedSettings;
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

/** A bucket's lock configuration, and a version's retention and legal hold: getting and putting each. */
final class ObjectLocking {
    private static final String CONFIGURATION = "ObjectLockConfiguration";

    private ObjectLocking() {}

    static void getConfiguration(OperationContext call) throws IOException {
        VersioningConfiguration versioningConfiguration = call.bucket().versioningConfiguration();
        if (!versioningConfiguration.lockEnabled()) {
            throw S3Error.OBJECT_LOCK_CONFIGURATION_NOT_FOUND.because("Object lock is not enabled for this bucket.");
        }
        XmlWriter xml = XmlWriter.document(CONFIGURATION).element("ObjectLockEnabled", "Enabled");
        DefaultRetention usual = versioningConfiguration.defaultRetention();
        if (usual != null) {
            xml.open("Rule")
                    .open("DefaultRetention")
                    .element("Mode", usual.mode())
                    .element(usual.inYears() ? "Years" : "Days", usual.count());
        }
        call.reply(xml);
    }

    static void putConfiguration(OperationContext call) {
        Bucket bucket = call.bucket();
        Optional<DefaultRetention> usual = call.xml(CONFIGURATION, configuration -> {
            if (!"Enabled"
                    .equals(configuration.only("ObjectLockEnabled", "Rule").value("ObjectLockEnabled"))) {
                throw S3Error.MALFORMED_XML.because("ObjectLockEnabled must be Enabled; it cannot be turned off.");
            }
            return Optional.ofNullable(configuration.find("Rule"))
                    .map(rule -> defaultRetention(rule.require("DefaultRetention")));
        });
        call.store()
                .buckets()
                .changeKeeping(bucket, versioningConfiguration -> versioningConfiguration.locking(usual.orElse(null)));
    }

    static void getRetention(OperationContext call) throws IOException {
        Retention retention = present(lock(call).retention());
        call.reply(XmlWriter.document("Retention")
                .element("Mode", retention.mode())
                .element("RetainUntilDate", retention.until()));
    }

    static void putRetention(OperationContext call) {
        call.bucket().versioningConfiguration().requireLockEnabled();
        Retention retention =
                call.xml("Retention", element -> retention(element, call.now())).orElse(null);
        call.describeVersion(call.store()
                .writes()
                .retain(
                        call.authorizer().selector(RequestedSettings.of(retention)),
                        retention,
                        call.authorizer().bypassesGovernance(call.address().key(), call.versionId())));
    }

    static void getLegalHold(OperationContext call) throws IOException {
        call.reply(XmlWriter.document("LegalHold")
                .element("Status", LockHeaders.status(present(lock(call).legalHold()))));
    }

    static void putLegalHold(OperationContext call) {
        call.bucket().versioningConfiguration().requireLockEnabled();
        boolean on = call.xml("LegalHold", hold -> hold.choice("Status", "ON", "OFF"));
        call.describeVersion(call.store()
                .writes()
                .hold(call.authorizer().selector(Map.of(RequestedSettings.LEGAL_HOLD, LockHeaders.status(on))), on));
    }

    /** Empty if the element asks to remove the retention. */
    private static Optional<Retention> retention(XmlElement element, Instant now) {
        if (!"OFF".equals(element.value("EventHold"))) {
            UnsupportedFeatures.refuse(element, "EventHold");
        }
        UnsupportedFeatures.refuse(element, "EventHoldDuration");
        return element.children().isEmpty()
                ? Optional.empty()
                : Optional.of(Retention.of(
                        mode(element),
                        HeaderValues.time(element.require("RetainUntilDate").text()),
                        now));
    }

    private static DefaultRetention defaultRetention(XmlElement element) {
        UnsupportedFeatures.refuse(element, "DefaultEventHold");
        boolean inYears = element.only("Mode", "Days", "Years").has("Years");
        if (inYears == element.has("Days")) {
            throw S3Error.MALFORMED_XML.because("A default retention has either Days or Years.");
        }
        return new DefaultRetention(mode(element), element.integer(inYears ? "Years" : "Days"), inYears);
    }

    private static RetentionMode mode(XmlElement element) {
        return RetentionMode.parse(element.require("Mode").text().strip(), S3Error.MALFORMED_XML);
    }

    private static ObjectLock lock(OperationContext call) {
        call.bucket().versioningConfiguration().requireLockEnabled();
        return call.store()
                .reads()
                .require(call.selector())
                .object()
                .attributes()
                .lock();
    }

    private static <T> T present(@Nullable T setting) {
        if (setting == null) {
            throw S3Error.NO_SUCH_OBJECT_LOCK_CONFIGURATION.because("This was never set for the version.");
        }
        return setting;
    }
}

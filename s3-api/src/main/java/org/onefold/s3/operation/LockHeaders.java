package org.onefold.s3.operation;

import org.onefold.s3.access.RequestedSettings;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.RetentionMode;
import org.onefold.s3.policy.Action;
import org.onefold.s3.store.Version;

/** A version's lock in the headers of a write, and of the answer to a read. */
final class LockHeaders {

    private LockHeaders() {}

    static ObjectLock read(OperationContext call) {
        String mode = call.header(RequestedSettings.LOCK_MODE);
        String until = call.header(RequestedSettings.RETAIN_UNTIL);
        String hold = call.header(RequestedSettings.LEGAL_HOLD);
        if ((mode == null) != (until == null)) {
            throw S3Error.INVALID_ARGUMENT.because(
                    RequestedSettings.LOCK_MODE + " and " + RequestedSettings.RETAIN_UNTIL + " go together.");
        } else if (hold != null && !hold.matches("ON|OFF")) {
            throw S3Error.INVALID_ARGUMENT.because(RequestedSettings.LEGAL_HOLD + " is ON or OFF.");
        }
        var lock = new ObjectLock(
                mode == null
                        ? null
                        : Retention.of(
                                RetentionMode.parse(mode, S3Error.INVALID_ARGUMENT),
                                HeaderValues.time(until),
                                call.now()),
                hold == null ? null : hold.equals("ON"));
        call.bucket().versioningConfiguration().check(lock);
        return lock;
    }

    static void write(OperationContext call, Version version) {
        ObjectLock lock = version.object().attributes().lock();
        Retention retention = lock.retention();
        if (retention != null && call.authorizer().allowsAlso(Action.GET_OBJECT_RETENTION, version)) {
            call.exchange().header(RequestedSettings.LOCK_MODE, retention.mode());
            call.exchange()
                    .header(RequestedSettings.RETAIN_UNTIL, retention.until().toString());
        }
        Boolean hold = lock.legalHold();
        if (hold != null && call.authorizer().allowsAlso(Action.GET_OBJECT_LEGAL_HOLD, version)) {
            call.exchange().header(RequestedSettings.LEGAL_HOLD, status(hold));
        }
    }

    static String status(boolean on) {
        return on ? "ON" : "OFF";
    }
}

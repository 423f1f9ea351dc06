package org.onefold.s3.operation;

import org.onefold.s3.access.RequestedPolicyValues;
import org.onefold.s3.error.S3Error;
import org.onefold.s3.http.HeaderValues;
import org.onefold.s3.model.ObjectLock;
import org.onefold.s3.model.Retention;
import org.onefold.s3.model.RetentionMode;
import org.onefold.s3.policy.Action;
import org.onefold.s3.store.Version;

/** The object lock headers, which writes send and reads return. */
final class LockHeaders {

    private LockHeaders() {}

    static ObjectLock read(OperationContext context) {
        String mode = context.header(RequestedPolicyValues.LOCK_MODE);
        String until = context.header(RequestedPolicyValues.RETAIN_UNTIL);
        String hold = context.header(RequestedPolicyValues.LEGAL_HOLD);
        if ((mode == null) != (until == null)) {
            throw S3Error.INVALID_ARGUMENT.because(RequestedPolicyValues.LOCK_MODE + " and "
                    + RequestedPolicyValues.RETAIN_UNTIL + " must be sent together.");
        } else if (hold != null && !hold.matches("ON|OFF")) {
            throw S3Error.INVALID_ARGUMENT.because(RequestedPolicyValues.LEGAL_HOLD + " must be ON or OFF.");
        }
        var lock = new ObjectLock(
                mode == null
                        ? null
                        : Retention.of(
                                RetentionMode.parse(mode, S3Error.INVALID_ARGUMENT),
                                HeaderValues.parseTime(until),
                                context.now()),
                hold == null ? null : hold.equals("ON"));
        context.bucket().versioningConfiguration().check(lock);
        return lock;
    }

    static void write(OperationContext context, Version version) {
        ObjectLock lock = version.object().attributes().lock();
        Retention retention = lock.retention();
        if (retention != null && context.authorizer().allowsAlso(Action.GET_OBJECT_RETENTION, version)) {
            context.exchange().header(RequestedPolicyValues.LOCK_MODE, retention.mode());
            context.exchange()
                    .header(
                            RequestedPolicyValues.RETAIN_UNTIL,
                            retention.until().toString());
        }
        Boolean hold = lock.legalHold();
        if (hold != null && context.authorizer().allowsAlso(Action.GET_OBJECT_LEGAL_HOLD, version)) {
            context.exchange().header(RequestedPolicyValues.LEGAL_HOLD, status(hold));
        }
    }

    static String status(boolean on) {
        return on ? "ON" : "OFF";
    }
}

package org.onefold.s3.access;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.onefold.s3.http.CopySource;
import org.onefold.s3.http.RequestTarget;
import org.onefold.s3.http.S3Request;
import org.onefold.s3.model.ObjectKey;
import org.onefold.s3.model.VersionId;
import org.onefold.s3.policy.Action;
import org.onefold.s3.store.ObjectAddress;
import org.onefold.s3.store.S3Store;

/**
 * Decides whether an unescaped {@code +} in a key means a plus or, as at AWS, a space. For the path, a Version 4
 * signature shows which one the client meant. Without that evidence, a read uses the space only if an object exists
 * under the key with the space and none under the key with the plus. Objects that the caller may not read count as
 * absent, so the choice reveals nothing about them.
 */
final class PlusSignResolver {
    private PlusSignResolver() {}

    static RequestConditionValues resolve(S3Store store, RequestConditionValues requestValues) {
        RequestConditionValues resolved = requestValues.request().rawPath().contains("+")
                ? requestValues.with(path(store, requestValues))
                : requestValues;
        return requestValues.operation().isCopy() ? resolved.with(copySource(store, requestValues)) : resolved;
    }

    private static S3Request path(S3Store store, RequestConditionValues requestValues) {
        S3Request literal = requestValues.request();
        S3Request withSpace = literal.withPlusAsSpace();
        boolean isSpace = switch (requestValues.caller().plusInPath()) {
            case LITERAL -> false;
            case SPACE -> true;
            case UNKNOWN ->
                requestValues.operation().action() == Action.GET_OBJECT
                        && existsOnlyWithSpace(
                                store,
                                requestValues,
                                literal.target(),
                                withSpace.target(),
                                literal.query().get("versionId"));
        };
        return isSpace ? withSpace : literal;
    }

    private static CopySource copySource(S3Store store, RequestConditionValues requestValues) {
        CopySource literal = CopySource.of(requestValues.request());
        CopySource withSpace = CopySource.withPlusAsSpace(requestValues.request());
        return !literal.equals(withSpace)
                        && existsOnlyWithSpace(
                                store, requestValues, literal.target(), withSpace.target(), literal.versionId())
                ? withSpace
                : literal;
    }

    private static boolean existsOnlyWithSpace(
            S3Store store,
            RequestConditionValues requestValues,
            RequestTarget literal,
            RequestTarget withSpace,
            @Nullable String versionId) {
        CallerPermissions permissions = CallerPermissions.forBucket(
                store,
                requestValues,
                literal.bucket(),
                requestValues.operation().isCopy()
                        ? RequestAuthorizer.SOURCE_EXPECTED_OWNER_HEADER
                        : RequestAuthorizer.EXPECTED_OWNER_HEADER);
        VersionId id = VersionId.parse(versionId);
        return !isReadable(store, permissions, literal, id) && isReadable(store, permissions, withSpace, id);
    }

    private static boolean isReadable(
            S3Store store, CallerPermissions permissions, RequestTarget target, @Nullable VersionId id) {
        var key = new ObjectKey(target.key());
        return store.reads()
                .find(new ObjectAddress(permissions.bucket(), key), id)
                .filter(version -> !version.isDeleteMarker())
                .filter(version -> permissions.allows(
                        AccessRequest.of(Action.GET_OBJECT, key, id, Map.of()).withObject(version.object())))
                .isPresent();
    }
}

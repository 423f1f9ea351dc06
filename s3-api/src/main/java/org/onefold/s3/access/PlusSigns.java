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
 * Settles whether a bare {@code +} in a key is a plus or, as at AWS, a space. A Version 4 signature shows which one the
 * client meant in the path. Where nothing shows it, a read takes the space only if that finds an object and the plus
 * does not. Objects that the sender may not read count as absent, so the choice reveals nothing about them.
 */
final class PlusSigns {
    private PlusSigns() {}

    static RequestConditionValues resolve(S3Store store, RequestConditionValues facts) {
        RequestConditionValues resolved =
                facts.request().rawPath().contains("+") ? facts.with(path(store, facts)) : facts;
        return facts.operation().isCopy() ? resolved.with(copySource(store, facts)) : resolved;
    }

    private static S3Request path(S3Store store, RequestConditionValues facts) {
        S3Request literal = facts.request();
        S3Request spaced = literal.withPlusAsSpace();
        boolean isSpace = switch (facts.caller().plusInPath()) {
            case LITERAL -> false;
            case SPACE -> true;
            case UNKNOWN ->
                facts.operation().action() == Action.GET_OBJECT
                        && onlySpaceFinds(
                                store,
                                facts,
                                literal.target(),
                                spaced.target(),
                                literal.query().get("versionId"));
        };
        return isSpace ? spaced : literal;
    }

    private static CopySource copySource(S3Store store, RequestConditionValues facts) {
        CopySource literal = CopySource.of(facts.request());
        CopySource spaced = CopySource.withPlusAsSpace(facts.request());
        return !literal.equals(spaced)
                        && onlySpaceFinds(store, facts, literal.target(), spaced.target(), literal.versionId())
                ? spaced
                : literal;
    }

    private static boolean onlySpaceFinds(
            S3Store store,
            RequestConditionValues facts,
            RequestTarget literal,
            RequestTarget spaced,
            @Nullable String versionId) {
        CallerPermissions rights = CallerPermissions.in(
                store,
                facts,
                literal.bucket(),
                facts.operation().isCopy() ? RequestAuthorizer.SOURCE_OWNER : RequestAuthorizer.OWNER);
        VersionId id = VersionId.parse(versionId);
        return !isReadable(store, rights, literal, id) && isReadable(store, rights, spaced, id);
    }

    private static boolean isReadable(
            S3Store store, CallerPermissions rights, RequestTarget target, @Nullable VersionId id) {
        var key = new ObjectKey(target.key());
        return store.reads()
                .find(new ObjectAddress(rights.bucket(), key), id)
                .filter(version -> !version.isMarker())
                .filter(version -> rights.allow(
                        AccessRequest.of(Action.GET_OBJECT, key, id, Map.of()).about(version.object())))
                .isPresent();
    }
}

package org.onefold.engine.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.onefold.engine.Account;
import org.onefold.engine.Engine;
import org.onefold.engine.NamedContents;
import org.onefold.engine.key.MasterKey;

/**
 * What the store must be able to recover at one point in time.
 *
 * @param states the allowed contents: one state, or two while a commit has not returned
 * @param sources the sources that must each be enough to recover one of those states
 * @param withCopy whether the store is opened with a second copy
 * @param keys the master keys of which one must open the store; empty if it is not encrypted
 */
record ExpectedState(
        List<Map<String, ByteBuffer>> states, Set<Source> sources, boolean withCopy, List<MasterKey> keys) {

    /** What a store can be recovered from. */
    enum Source {
        /** A plain start. Without this, a start may ask for a repair. */
        CATALOG,
        /** A repair once the catalog is gone. */
        JOURNAL,
        /** A repair once the whole directory is gone. */
        COPY
    }

    ExpectedState withState(Map<String, ByteBuffer> state) {
        return new ExpectedState(List.of(state), sources, withCopy, keys);
    }

    ExpectedState withAlternativeState(Map<String, ByteBuffer> state) {
        return new ExpectedState(List.of(states.get(0), state), sources, withCopy, keys);
    }

    ExpectedState withSources(Source... others) {
        return new ExpectedState(states, Set.of(others), withCopy, keys);
    }

    ExpectedState withKeys(MasterKey... others) {
        return new ExpectedState(states, sources, withCopy, List.of(others));
    }

    /** The expectation once a start has succeeded: every source is enough. */
    ExpectedState withAllSources() {
        return withCopy ? withSources(Source.values()) : withSources(Source.CATALOG, Source.JOURNAL);
    }

    /** Checks that the engine's contents are one of the allowed states, and returns them. */
    Map<String, ByteBuffer> check(Engine engine) {
        Map<String, ByteBuffer> found = NamedContents.readAll(engine);
        assertThat(found).isIn(states);
        assertThat(engine.census().store().objects())
                .as("references")
                .isEqualTo(found.keySet().stream()
                        .filter(name -> !NamedContents.account(name).equals(Account.DRAFTS))
                        .count());
        return found;
    }
}

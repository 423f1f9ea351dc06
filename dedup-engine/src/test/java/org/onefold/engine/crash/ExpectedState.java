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
 * What the store owes at one moment.
 *
 * @param states what it may hold: one state, or two while a commit has not been answered
 * @param sources what must each be enough to bring that back
 * @param withCopy whether it is started with a second copy
 * @param keys those of which one must open it; none if it is not encrypted
 */
record ExpectedState(
        List<Map<String, ByteBuffer>> states, Set<Source> sources, boolean withCopy, List<MasterKey> keys) {

    /** What a store can come back from. */
    enum Source {
        /** A plain start. Without this, a start may ask for a repair. */
        CATALOG,
        /** A repair once the catalog is gone. */
        JOURNAL,
        /** A repair once the whole directory is gone. */
        COPY
    }

    ExpectedState holding(Map<String, ByteBuffer> state) {
        return new ExpectedState(List.of(state), sources, withCopy, keys);
    }

    ExpectedState orHolding(Map<String, ByteBuffer> state) {
        return new ExpectedState(List.of(states.get(0), state), sources, withCopy, keys);
    }

    ExpectedState from(Source... others) {
        return new ExpectedState(states, Set.of(others), withCopy, keys);
    }

    ExpectedState under(MasterKey... others) {
        return new ExpectedState(states, sources, withCopy, List.of(others));
    }

    /** Once a start has returned. */
    ExpectedState fromEverySource() {
        return withCopy ? from(Source.values()) : from(Source.CATALOG, Source.JOURNAL);
    }

    /** Returns what the engine holds, having checked that it is one of the states. */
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

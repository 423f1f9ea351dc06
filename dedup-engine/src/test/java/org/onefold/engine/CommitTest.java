package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.OutputStream;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.onefold.engine.catalog.CatalogWriter;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.fault.StoreException;

class CommitTest extends StoreFixture {
    private static final Table TABLE = new Table(1);

    @Test
    void aRefusedReleaseUndoesTheWholeTransaction() {
        Manifest manifest = put(new byte[10]);

        assertThatThrownBy(() -> engine().commit(transaction -> {
                    transaction.catalog().put(TABLE, new byte[] {0}, new byte[0]);
                    transaction.release(ALICE, manifest);
                    transaction.release(BOB, manifest);
                    return true;
                }))
                .isInstanceOf(IllegalStateException.class);

        assertThat(has(0)).isFalse();
        assertThat(engine().census().of(ALICE).objects()).isEqualTo(1);
    }

    @Test
    void anApplicationCannotChangeTheEnginesTables() {
        byte[] content = Samples.random(1, 100);
        Manifest manifest = put(content);
        byte[] firstSegment = {0, 0, 0, 0, 0, 0, 0, 1};
        List<Consumer<CatalogWriter>> forbiddenWrites = List.of(
                writer -> writer.put(new Table(128), new byte[0], new byte[1]),
                writer -> writer.delete(new Table(255), firstSegment),
                writer -> writer.attempt(inner -> {
                    inner.delete(new Table(255), firstSegment);
                    return true;
                }));

        for (Consumer<CatalogWriter> forbiddenWrite : forbiddenWrites) {
            assertThatThrownBy(() -> engine().commit(transaction -> {
                        forbiddenWrite.accept(transaction.catalog());
                        return true;
                    }))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("1 to 127");
        }
        closeEngine();
        assertContent(manifest, content);
    }

    @Test
    void aCommitThatThrowsDisturbsNoOtherOfItsGroup() {
        var failure = new IllegalStateException("refused");

        assertOnlyOddCommitsFail(failure, () -> {
            throw failure;
        });
    }

    @Test
    void anErrorInOneCommitDisturbsNoOtherOfItsGroup() {
        var failure = new StackOverflowError();

        assertOnlyOddCommitsFail(failure, () -> {
            throw failure;
        });
    }

    @Test
    void aClosedEngineRefusesWork() {
        Engine engine = engine();
        try (Content content = open(put(new byte[10]));
                Upload upload = engine.upload(Domain.DEFAULT)) {
            closeEngine();

            assertThatThrownBy(() -> engine.commit(transaction -> true)).isInstanceOf(StoreException.class);
            assertThatThrownBy(() -> upload.write(Samples.random(1, 100_000))).isInstanceOf(StoreException.class);
            assertThatThrownBy(() -> content.copyTo(OutputStream.nullOutputStream(), 0, 10))
                    .isInstanceOf(StoreException.class);
        }
    }

    private void assertOnlyOddCommitsFail(Throwable failure, Runnable fail) {
        List<Throwable> outcomes = Concurrently.run(
                32,
                key -> catchThrowable(() -> engine().commit(transaction -> {
                    transaction.catalog().put(TABLE, new byte[] {(byte) key}, new byte[0]);
                    if (key % 2 == 1) {
                        fail.run();
                    }
                    return true;
                })));

        for (int key = 0; key < outcomes.size(); key++) {
            assertThat(outcomes.get(key)).isSameAs(key % 2 == 1 ? failure : null);
            assertThat(has(key)).isEqualTo(key % 2 == 0);
        }
    }

    private boolean has(int key) {
        return engine().read(snapshot -> snapshot.catalog().get(TABLE, new byte[] {(byte) key}) != null);
    }
}

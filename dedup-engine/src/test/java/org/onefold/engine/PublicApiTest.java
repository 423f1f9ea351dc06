package org.onefold.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.onefold.engine.bytes.Slice;
import org.onefold.engine.catalog.Table;
import org.onefold.engine.internal.Internal;

/** A release may add lines to {@code api.txt}, and never changes or removes one. */
class PublicApiTest {
    private static PublicApi api;

    @BeforeAll
    static void find() throws IOException, ClassNotFoundException {
        api = PublicApi.in(Path.of("target/classes"));
    }

    @Test
    void itIsWhatTheListSays() throws IOException {
        Path found = Files.write(Path.of("target/api.txt"), api.listing());

        assertThat(found)
                .as("mark what is new as @Internal, or keep it for ever by copying %s over api.txt", found)
                .hasSameTextualContentAs(Path.of("api.txt"));
    }

    @Test
    void noSignatureNamesATypeThatIsNotKept() {
        assertThat(api.leaks()).isEmpty();
    }

    @Test
    void aLeakIsFoundWhereverItStands() {
        assertThat(new PublicApi(List.of(Leaky.class)).leaks())
                .containsExactlyInAnyOrder(
                        Slice.class.getName(), SegmentSpan.class.getName(), WriteOptions.class.getName());
    }

    @Test
    void onlyRecordsThatAreOneNumberHaveAConstructorToKeep() {
        assertThat(api.types())
                .filteredOn(type -> type.isRecord()
                        && List.of(type.getConstructors()).stream()
                                .anyMatch(constructor -> !constructor.isAnnotationPresent(Internal.class)))
                .containsExactlyInAnyOrder(Account.class, Domain.class, Table.class);
    }

    /** Names an internal type as an argument of its supertype, of a parameter, and as a result. */
    interface Leaky extends Consumer<Slice> {
        WriteOptions[] choose(List<? extends SegmentSpan> spans);

        @Internal
        ScopedSegmentLookup reach();
    }
}

package org.onefold.engine.crash;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.onefold.engine.Edits;
import org.onefold.engine.Samples;
import org.onefold.engine.key.MasterKey;

/** The life of a store, as episodes that each begin by opening it. */
final class Scenario {
    private static final byte[] PLAIN = Samples.random(11, 18_000);
    private static final byte[] EDITED = Edits.of(Arrays.copyOfRange(PLAIN, 100, 5000), 2, new Random(1));
    private static final byte[] PART = Samples.text(2, 3000);
    private static final byte[] OTHER_PART = Samples.random(3, 1500);
    private static final byte[] ABANDONED = Samples.random(4, 2000);
    private static final byte[] LATE = Samples.random(5, 500);

    /** Long enough for a higher level of compression to pay. */
    private static final byte[] DEFERRED = Samples.prose(6, 7000);

    /** Everything that the scenario uploads. */
    static final List<byte[]> CONTENTS = List.of(PLAIN, EDITED, PART, OTHER_PART, ABANDONED, LATE, DEFERRED);

    /** What follows a first crash. */
    static final Episode RESTART =
            new Episode("restart", List.of(ScenarioClient::engine, client -> client.put("late", LATE)));

    private static final Episode CREATION = new Episode("creation", List.of(ScenarioClient::engine));
    private static final Episode UPLOADS = new Episode(
            "uploads", List.of(client -> client.put("plain", PLAIN), client -> client.put("delta", EDITED)));
    private static final Episode MULTIPART = new Episode(
            "multipart",
            List.of(
                    client -> client.put("part 1", PART),
                    client -> client.abandon(ABANDONED),
                    client -> client.put("part 2", OTHER_PART),
                    client -> client.join("whole", List.of("part 1", "part 2"))));
    private static final Episode RECLAIM = new Episode(
            "reclaim",
            List.of(
                    client -> client.remove("plain"),
                    ScenarioClient::reclaim,
                    client -> client.remove("delta"),
                    ScenarioClient::reclaim));
    private static final Episode ABANDONED_UPLOAD =
            new Episode("abandoned upload", List.of(client -> client.abandon(PLAIN), ScenarioClient::reclaim));
    private static final Episode OPTIMIZE = new Episode(
            "optimize",
            List.of(
                    client -> client.putRaw("deferred", DEFERRED),
                    client -> client.deduplicate("deferred", 0, 6000),
                    client -> client.deduplicate("deferred", 6000, 1000),
                    ScenarioClient::recompress,
                    ScenarioClient::reclaim));
    private static final Episode ADDING_A_COPY =
            new Episode("adding a copy", List.of(ScenarioClient::addCopy, ScenarioClient::engine));
    private static final Episode CHANGE_OF_KEY = new Episode(
            "change of key", List.of(client -> client.changeKey(new MasterKey(Samples.random(7, MasterKey.BYTES)))));
    private static final Episode REPAIR =
            new Episode("repair", List.of(ScenarioClient::loseCatalog, ScenarioClient::engine));
    private static final Episode REPAIR_FROM_COPY =
            new Episode("repair from the copy", List.of(ScenarioClient::loseDirectory, ScenarioClient::engine));
    private static final Episode REPAIR_WITH_LOSS = new Episode(
            "repair with loss", List.of(ScenarioClient::loseCatalogAndEndOfJournal, ScenarioClient::engine));

    private Scenario() {}

    /** The store that has a copy from its creation on is also encrypted. */
    static ExpectedState initialState(boolean withCopy) {
        return new ExpectedState(
                List.of(Map.of()),
                Set.of(ExpectedState.Source.CATALOG),
                withCopy,
                withCopy ? List.of(new MasterKey(Samples.random(6, MasterKey.BYTES))) : List.of());
    }

    static List<Episode> episodes(boolean withCopy) {
        return withCopy
                ? List.of(CREATION, UPLOADS, MULTIPART, RECLAIM, ABANDONED_UPLOAD, CHANGE_OF_KEY, REPAIR_FROM_COPY)
                : List.of(
                        CREATION,
                        UPLOADS,
                        MULTIPART,
                        RECLAIM,
                        ABANDONED_UPLOAD,
                        REPAIR,
                        REPAIR_WITH_LOSS,
                        OPTIMIZE,
                        ADDING_A_COPY);
    }

    /** Steps that run in order. A step that fails is retried. */
    record Episode(String name, List<Consumer<ScenarioClient>> steps) {}
}

package org.onefold.engine.damage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.onefold.engine.Engine;
import org.onefold.engine.EngineOptions;
import org.onefold.engine.NamedContents;
import org.onefold.engine.Repair;
import org.onefold.engine.ScrubReport;
import org.onefold.engine.SmallStore;
import org.onefold.engine.fault.DamagedException;
import org.onefold.engine.fault.JournalGapException;
import org.onefold.engine.fault.WritingStoppedException;
import org.onefold.engine.job.Progress;
import org.onefold.engine.job.Thoroughness;

/**
 * Damages each kind of file of a store in each way, alone and in pairs, and then runs start, reclaim, scrub and repair.
 * Recoverable damage must never become loss, and nothing may report success while an acknowledged object is missing.
 * {@code -Ddamage.seed} changes the random choices, and {@code -Ddamage.rounds} tries more of them.
 */
class DamageSweepTest {
    private static final long SEED = Long.getLong("damage.seed", 1);
    private static final int ROUNDS = Integer.getInteger("damage.rounds", 1);

    /** Most damage to LMDB's file hits a page that is not in use, so it is chosen more often. */
    private static final int CATALOG_REPETITIONS = 8;

    @TempDir
    Path root;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void recoverableDamageNeverBecomesLossAndLossIsNeverSilent(boolean withCopy) throws IOException {
        var template = new StoreTemplate(root, withCopy);
        var random = new Random(SEED);
        List<String> failures = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map<Path, Damage> damages : plan(template, random)) {
                long seed = random.nextLong();
                Path store = root.resolve("trial");
                try {
                    new DamageCase(template, store, damages).run(new Random(seed));
                } catch (AssertionError | RuntimeException e) {
                    failures.add("seed %d, round %d, %s: %s".formatted(SEED, round, damages, e));
                }
                SmallStore.delete(store);
            }
        }
        assertThat(failures).isEmpty();
    }

    private static List<Map<Path, Damage>> plan(StoreTemplate template, Random random) throws IOException {
        List<List<Path>> kinds = List.copyOf(template.filesByKind().values());
        List<Map<Path, Damage>> plan = new ArrayList<>();
        for (int first = 0; first < kinds.size(); first++) {
            int draws = StoreTemplate.kind(kinds.get(first).get(0)).endsWith("catalog.mdb") ? CATALOG_REPETITIONS : 1;
            for (int draw = 0; draw < draws; draw++) {
                for (Damage damage : Damage.values()) {
                    plan.add(Map.of(any(kinds.get(first), random), damage));
                }
                for (List<Path> second : draws > 1 ? kinds : kinds.subList(first, kinds.size())) {
                    Map<Path, Damage> pair = new LinkedHashMap<>();
                    pair.put(any(kinds.get(first), random), any(List.of(Damage.values()), random));
                    pair.put(any(second, random), any(List.of(Damage.values()), random));
                    plan.add(pair);
                }
            }
        }
        return plan;
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** One damaged copy of the template, and what an operator would do with it. */
    private record DamageCase(StoreTemplate template, Path store, Map<Path, Damage> damages) {
        void run(Random random) throws IOException {
            template.copyTo(store);
            for (Map.Entry<Path, Damage> each : damages.entrySet()) {
                each.getValue().apply(store.resolve(each.getKey()), template.olderVersion(each.getKey()), random);
            }
            EngineOptions options = template.options(store);
            try {
                serve(options);
            } catch (DamagedException | WritingStoppedException e) {
                // Both tell the operator to repair.
            }
            if (repair(options)) {
                serve(options);
            } else {
                for (Path pack : template.filesByKind().get("data/pack")) {
                    assertThat(Files.exists(store.resolve(pack))
                                    || damages.containsKey(pack)
                                    || template.usersOf(pack).isEmpty())
                            .as("%s is kept", pack)
                            .isTrue();
                }
            }
        }

        /** Starts, reclaims and scrubs. If all of that succeeds, the scrub must account for all that is missing. */
        private void serve(EngineOptions options) {
            try (Engine engine = Engine.open(options)) {
                engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
                ScrubReport report = engine.upkeep().scrub(Progress.UNWATCHED);
                assertThat(NamedContents.list(engine)).hasSameElementsAs(template.objects.keySet());
                Set<String> unreadable = template.unreadable(engine);
                assertThat(unreadable).as("unreadable objects").isSubsetOf(mayBeLost());
                assertThat(report.damagedReferences()).as("reported objects").isEqualTo(unreadable.size());
            }
        }

        /** Returns whether the repair claims to have brought everything back. */
        private boolean repair(EngineOptions options) {
            try {
                Repair.run(options, false);
                return true;
            } catch (JournalGapException | DamagedException refusal) {
                assertThat(mayLoseNames()).as("it may refuse with: %s", refusal).isTrue();
            }
            try {
                assertThat(Repair.run(options, true).loss()).isPresent();
            } catch (DamagedException nothingLeft) {
                return false;
            }
            try (Engine engine = Engine.open(options)) {
                engine.upkeep().reclaim(Thoroughness.THOROUGH, Progress.UNWATCHED);
                template.unreadable(engine);
            }
            return false;
        }

        /** The objects that need a pack which is damaged in every copy. */
        private Set<String> mayBeLost() {
            Set<String> names = new HashSet<>();
            for (Path file : damages.keySet()) {
                long damagedCopies = damages.keySet().stream()
                        .filter(other -> other.getFileName().equals(file.getFileName()))
                        .count();
                if (StoreTemplate.kind(file).endsWith("/pack") && damagedCopies == (template.withCopy ? 2 : 1)) {
                    names.addAll(template.usersOf(file));
                }
            }
            return names;
        }

        /** Names are in LMDB and in each copy of the journal, so two damaged files reach them all only without a copy. */
        private boolean mayLoseNames() {
            List<String> kinds =
                    damages.keySet().stream().map(StoreTemplate::kind).toList();
            return !template.withCopy
                    && kinds.contains("data/catalog.mdb")
                    && (kinds.contains("data/log") || kinds.contains("data/snapshot"));
        }
    }
}

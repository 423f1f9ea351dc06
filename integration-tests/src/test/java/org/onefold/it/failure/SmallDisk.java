package org.onefold.it.failure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.onefold.it.rig.Program;
import org.onefold.it.rig.RunningProgram;
import org.onefold.it.rig.Scratch;
import org.onefold.it.rig.Threads;

/**
 * A small tmpfs in a mount namespace of its own, so it needs no privilege and cannot be left behind. Making one skips
 * the test where it cannot be mounted.
 */
final class SmallDisk implements AutoCloseable {
    static final int BYTES = 48 << 20;

    private final Path mountPoint = Scratch.directory();
    private final Path nsenter = Program.find("nsenter", "--version");
    private final RunningProgram holder;
    private final String pid;

    SmallDisk() {
        holder = new Program(Program.find("unshare", "--version"), "--map-root-user", "--mount", "sh", "-c")
                .with("mount -t tmpfs -o size=$0 tmpfs \"$1\" && echo $$ && exec cat", BYTES, mountPoint)
                .start();
        Threads.until(
                "the disk is mounted",
                () -> !holder.isAlive() || holder.output().endsWith("\n"));
        pid = holder.output().strip();
        if (pid.isEmpty()) {
            throw Program.missing(
                    "support for mounting a tmpfs (" + holder.errors().strip() + ")");
        }
    }

    /** Returns a path on the disk, for programs that {@link #enter} its namespace. */
    Path resolve(String name) {
        return mountPoint.resolve(name);
    }

    Program enter(Program program) {
        return program.under(nsenter, "--target", pid, "--user", "--mount", "--preserve-credentials");
    }

    /** Takes every free byte, as another program might, and returns the file that holds them. */
    Path fill() throws IOException {
        Path file = Files.createTempFile(Path.of("/proc", pid, "root", mountPoint.toString()), "other", "");
        assertThatThrownBy(() -> Files.write(file, new byte[BYTES + 1])).isInstanceOf(IOException.class);
        assertThat(file.toFile().getUsableSpace()).isZero();
        return file;
    }

    @Override
    public void close() {
        holder.close();
    }
}

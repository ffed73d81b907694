package org.reweave.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLockInterruptionException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * Keeps in a folder what takes long to make, and can be made again. An entry that is missing, damaged or unreadable is
 * absent, and one that cannot be written is not kept. Several processes may share it.
 */
public record Cache(Path folder) {
    /** Beside the launcher's class archive. */
    public static Cache ofUser() {
        Path root = variable("REWEAVE_CACHE")
                .orElseGet(() -> variable("XDG_CACHE_HOME")
                        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
                        .resolve("reweave"));
        return new Cache(root.resolve("devices"));
    }

    private static Optional<Path> variable(String name) {
        return Optional.ofNullable(System.getenv(name))
                .filter(value -> !value.isEmpty())
                .map(Path::of);
    }

    /** The key is all that the entry depends on. */
    public Entry entry(String kind, String... key) {
        return new Entry(folder.resolve(
                kind + "-" + UUID.nameUUIDFromBytes(String.join("\0", key).getBytes(UTF_8))));
    }

    /** Works while no other process or thread does so on this folder. Where it has no locks, it works at once. */
    public <T> T alone(Supplier<T> work) {
        synchronized (Cache.class) {
            Optional<FileChannel> lock = lock();
            try {
                return work.get();
            } finally {
                lock.ifPresent(Cache::close);
            }
        }
    }

    private Optional<FileChannel> lock() {
        Optional<FileChannel> channel = Optional.empty();
        try {
            channel = Optional.of(FileChannel.open(
                    Files.createDirectories(folder).resolve("lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE));
            channel.get().lock();
        } catch (FileLockInterruptionException stopped) {
            throw new CancellationException("interrupted");
        } catch (IOException unlockable) {
            // Others may then work at the same time.
        }
        return channel;
    }

    private static void close(FileChannel lock) {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A file of a checksum and the content. */
    public record Entry(Path file) {
        public Optional<byte[]> load() {
            try {
                byte[] stored = Files.readAllBytes(file);
                if (stored.length <= Long.BYTES) {
                    return Optional.empty();
                }
                byte[] content = Arrays.copyOfRange(stored, Long.BYTES, stored.length);
                return Optional.of(content)
                        .filter(any -> ByteBuffer.wrap(stored).getLong() == checksumOf(content));
            } catch (IOException absent) {
                return Optional.empty();
            }
        }

        /** The content is asked for only if there is a place for it. */
        public void store(Supplier<byte[]> making) {
            try {
                Path part = Files.createTempFile(Files.createDirectories(file.resolveSibling("")), "new-", "");
                try {
                    byte[] content = making.get();
                    Files.write(
                            part,
                            ByteBuffer.allocate(Long.BYTES + content.length)
                                    .putLong(checksumOf(content))
                                    .put(content)
                                    .array());
                    Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(part);
                }
            } catch (IOException unwritable) {
                // The next run makes it again.
            }
        }

        private static long checksumOf(byte[] content) {
            CRC32 checksum = new CRC32();
            checksum.update(content);
            return checksum.getValue();
        }
    }
}

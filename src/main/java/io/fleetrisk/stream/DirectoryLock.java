package io.fleetrisk.stream;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A claim on a directory, so that a second process gets a clear message instead of Kafka's stack trace. */
public final class DirectoryLock implements AutoCloseable {
    private final FileChannel file;

    private DirectoryLock(FileChannel file) {
        this.file = file;
    }

    /** Creates the directory if need be. Throws {@link UnavailableException} if it is in use or cannot be written. */
    public static DirectoryLock acquire(Path directory) {
        return acquire(directory, "--data-dir");
    }

    /** The flag is the one that names the directory. */
    public static DirectoryLock acquire(Path directory, String flag) {
        try {
            Files.createDirectories(directory);
            FileChannel file = FileChannel.open(
                    directory.resolve("in-use.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!claim(file)) {
                file.close();
                throw new UnavailableException(
                        directory + " is in use by another fleetrisk; stop it, or choose another " + flag);
            }
            return new DirectoryLock(file);
        } catch (IOException e) {
            throw new UnavailableException("cannot write to the data directory " + directory + " (" + e + ")", e);
        }
    }

    private static boolean claim(FileChannel file) throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisJvm) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}

package org.reweave.io;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;

/** Makes folders for outputs. */
public final class Folders {
    private Folders() {}

    public static void make(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (FileAlreadyExistsException e) {
            throw new BadInputException(e.getFile() + " is a file, where a folder is needed", e);
        } catch (IOException e) {
            throw new BadInputException("cannot make the folder " + folder + ": " + Reasons.of(e), e);
        }
    }
}

package org.reweave.media.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Reasons;
import org.reweave.media.animation.Animation;

/** What an output inherits from a GIF or an APNG. */
public record AnimationProperties(Path file, Animation animation) {
    /** Empty for any other file, and for a pipe, which cannot be read twice. */
    static Optional<AnimationProperties> read(Path file) {
        if (!Files.isRegularFile(file)) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Animation.read(in).map(animation -> new AnimationProperties(file, animation));
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    /** FFmpeg's probe takes an APNG for a still picture if over 2 KB of metadata come before its pixels. */
    static boolean isApng(Path file) {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return Animation.readApng(in).frames().size() > 1;
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    static BadInputException failure(Path file, IOException cause) {
        return new BadInputException("cannot read " + file + ": " + Reasons.of(cause), cause);
    }
}

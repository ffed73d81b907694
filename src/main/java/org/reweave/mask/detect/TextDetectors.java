package org.reweave.mask.detect;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.reweave.fault.BadInputException;
import org.reweave.fault.NativeLibrary;
import org.reweave.fault.Reasons;
import org.reweave.fault.Warnings;
import org.reweave.io.Resources;

/** Loads a text detector. Nothing else loads ONNX Runtime. */
public final class TextDetectors {
    private static final String BUNDLED = "ch_PP-OCRv4_det_infer.onnx";

    private TextDetectors() {}

    /** The bundled detector, or the DBNet in a file. If the runtime cannot load, it warns and gives none. */
    public static Optional<TextDetector> load(Optional<Path> model, Warnings warnings) {
        byte[] bytes = model.map(TextDetectors::read).orElseGet(() -> Resources.bytesOf("mask/detect/" + BUNDLED));
        try {
            return Optional.of(DbNet.load(bytes, model.map(Path::toString).orElse(BUNDLED)));
        } catch (LinkageError e) {
            warnings.warn("the text detector cannot run here, so no text is found, and logos only where the scene "
                    + "moves or by their box or picture. ONNX Runtime does not load: "
                    + NativeLibrary.ONNX_RUNTIME.diagnose(e));
            return Optional.empty();
        }
    }

    private static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new BadInputException("cannot read the text model " + file + ": " + Reasons.of(e), e);
        }
    }
}
